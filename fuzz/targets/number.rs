#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| greenberth::fuzz::number(bytes));
