#![no_main]

use cfg_core::notation::Notation;

libfuzzer_sys::fuzz_target!(|text: &[u8]| kasami_fuzz::read(Notation::Dsl, text));
