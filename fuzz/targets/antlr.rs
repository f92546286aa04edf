#![no_main]

use cfg_core::read::syntax::Notation;

libfuzzer_sys::fuzz_target!(|text: &[u8]| kasami_fuzz::read(Notation::Antlr, text));
