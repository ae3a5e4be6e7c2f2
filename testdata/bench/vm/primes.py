# The loop of primes.sspl. It is in a function, where Python's variables are fastest.
import sys
import time


def count_primes(limit):
    count = 0
    n = 2
    while n <= limit:
        d = 2
        while True:
            if d * d > n:
                count += 1
                break
            if n // d * d == n:
                break
            d += 1
        n += 1
    return count


start = time.perf_counter()
print(count_primes(int(sys.argv[1])), time.perf_counter() - start)
