//! A parser generator: inline BNF, proved LL(1) at compile time.

#![no_std]
#![forbid(unsafe_code)]
