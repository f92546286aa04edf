#![no_main]

libfuzzer_sys::fuzz_target!(|choices: &[u8]| kasami_fuzz::compare(choices));
