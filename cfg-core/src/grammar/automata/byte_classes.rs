//! Bytes that no rule tells apart share a class.

use std::collections::HashMap;

use cfg_runtime::collections::ByteSet;

/// The distinct sets that leaves match.
#[derive(Default)]
pub(crate) struct ByteSets {
    pub sets: Vec<ByteSet>,
    numbers: HashMap<ByteSet, u32>,
}

impl ByteSets {
    pub fn number(&mut self, set: ByteSet) -> u32 {
        *self.numbers.entry(set).or_insert_with(|| {
            self.sets.push(set);
            self.sets.len() as u32 - 1
        })
    }

    pub fn classes(&self) -> Classes {
        let mut class_of = vec![0_u8; 256];
        // A byte of each class.
        let mut samples = vec![0];
        for set in &self.sets {
            let mut refined = [None; 512];
            samples.clear();
            for (byte, class) in class_of.iter_mut().enumerate() {
                let key = 2 * usize::from(*class) + usize::from(set.contains(byte as u32));
                *class = *refined[key].get_or_insert_with(|| {
                    samples.push(byte as u32);
                    (samples.len() - 1) as u8
                });
            }
        }
        let count = samples.len() as u32;
        let classes = |set: &ByteSet| {
            (0..count).filter(|&class| set.contains(samples[class as usize])).collect()
        };
        Classes { sets: self.sets.iter().map(classes).collect(), class_of, count }
    }
}

/// Classes are numbered by their lowest bytes, so the same sets in any order give the same ones.
pub(crate) struct Classes {
    pub class_of: Vec<u8>,
    pub count: u32,
    /// The classes that make up each set.
    pub sets: Vec<Vec<u32>>,
}
