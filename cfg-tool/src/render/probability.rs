//! The probability of a tree, which can be far too small for an `f64`.

use std::f64::consts::LN_10;
use std::fmt;

use cfg_runtime::tree::Tree;

/// It displays rounded to six significant digits, for people to read.
#[derive(Clone, Copy)]
pub struct Probability {
    value: f64,
    /// Its natural logarithm.
    pub log: f64,
}

impl Probability {
    pub fn of(tree: &Tree<'_>) -> Self {
        Self { value: tree.weight(), log: tree.log_weight() }
    }

    /// Whether only the logarithm has all its digits.
    pub fn underflows(self) -> bool {
        self.value < f64::MIN_POSITIVE && self.log.is_finite()
    }

    /// A number in JSON, which sets no bound on an exponent.
    pub fn json(self) -> String {
        match self.underflows() {
            true => self.of_logarithm(9),
            false => serde_json::Value::from(self.value).to_string(),
        }
    }

    fn of_logarithm(self, digits: usize) -> String {
        let power = self.log / LN_10;
        let mantissa = rounded(10_f64.powf(power - power.floor()), digits);
        match mantissa < 10.0 {
            true => format!("{mantissa}e{}", power.floor()),
            false => format!("1e{}", power.floor() + 1.0),
        }
    }
}

impl fmt::Display for Probability {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.underflows() {
            true => f.write_str(&self.of_logarithm(6)),
            false => write!(f, "{:?}", rounded(self.value, 6)),
        }
    }
}

/// To so many significant digits.
fn rounded(number: f64, digits: usize) -> f64 {
    format!("{number:.*e}", digits - 1).parse().unwrap_or(number)
}
