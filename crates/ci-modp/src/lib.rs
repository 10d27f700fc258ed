//! Plumbing for stableci: arithmetic modulo word-size primes, scalar and in SIMD lanes.
