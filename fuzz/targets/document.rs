#![no_main]

libfuzzer_sys::fuzz_target!(|text: &[u8]| kasami_fuzz::read_document(text));
