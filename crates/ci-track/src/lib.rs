//! Plumbing for stableci: roots found by path tracking and proved by Krawczyk tests.
