//! The flags that raise limits, and the errors that name them.

use cfg_core::read::limits::{Limits, Overrides};

use crate::console::message::Message;

#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "Limits")]
pub struct GrammarLimits {
    /// The bytes of a grammar file [default: 16MiB]
    #[arg(long, value_name = "BYTES", value_parser = up_to(Limits::MAX_SIZE))]
    max_file_size: Option<usize>,

    /// The groups that may be open at once in a rule [default: 256]
    #[arg(long, value_name = "N", value_parser = up_to(Limits::MAX_NESTING))]
    max_nesting: Option<usize>,

    /// The rules after any pass [default: 2000000]
    #[arg(long, value_name = "N", value_parser = up_to(Limits::MAX_SIZE))]
    max_rules: Option<usize>,
}

impl GrammarLimits {
    pub fn overrides(&self) -> Overrides {
        Overrides {
            file_size: self.max_file_size,
            nesting: self.max_nesting,
            rules: self.max_rules,
            search: None,
        }
    }
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Limits")]
pub struct ParseLimits {
    /// The memory for one input
    #[arg(long, value_name = "BYTES", default_value = "1GiB", value_parser = up_to(usize::MAX))]
    pub max_memory: usize,

    /// The steps that any input may take [default: 1000000000]
    #[arg(long, value_name = "STEPS", value_parser = amount)]
    max_work: Option<u64>,

    /// The further steps that each byte or token earns [default: 4096]
    #[arg(long, value_name = "STEPS", value_parser = amount)]
    max_work_per_byte: Option<u64>,

    /// The cached transitions, which are dropped when there are more [default: 32MiB]
    #[arg(long, value_name = "BYTES", value_parser = up_to(usize::MAX))]
    max_cache: Option<usize>,
}

impl ParseLimits {
    pub fn limits(&self) -> cfg_runtime::Limits {
        let limits = cfg_runtime::Limits::new().memory(self.max_memory);
        let limits = self.max_work.map_or(limits, |it| limits.work(it));
        let limits = self.max_work_per_byte.map_or(limits, |it| limits.work_per_byte(it));
        self.max_cache.map_or(limits, |it| limits.cache(it))
    }
}

/// The error for a limit, with what passed it if that is not plain.
pub fn passed(limit: &str, fact: Option<String>) -> Message {
    let fact = fact.map(|it| format!(": {it}")).unwrap_or_default();
    Message::error(format!("the `{limit}` limit was passed{fact}")).help(remedy(limit))
}

/// The remedy for a limit, given the name that the library has for it.
pub fn remedy(limit: &str) -> String {
    format!("raise it with `--max-{}`", limit.replace('_', "-"))
}

fn up_to(max: usize) -> impl Fn(&str) -> Result<usize, String> + Clone {
    move |text| {
        let value = usize::try_from(amount(text)?).ok().filter(|&it| it <= max);
        value.ok_or_else(|| format!("the most that it can be is {max}"))
    }
}

/// Reads `5000000`, `5_000_000`, `5M` or `4GiB`.
pub fn amount(text: &str) -> Result<u64, String> {
    let (digits, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = unit.to_ascii_lowercase();
    let unit = unit.strip_suffix('b').unwrap_or(&unit);
    let (prefix, base) = unit.strip_suffix('i').map_or((unit, 1000_u64), |it| (it, 1024));
    let power = ["", "k", "m", "g", "t"].iter().position(|&it| it == prefix);
    let number = digits.trim().replace('_', "").parse::<u64>().ok();
    let value = number.zip(power).and_then(|(it, power)| it.checked_mul(base.pow(power as u32)));
    value.ok_or_else(|| "write a whole number, such as `5000000`, `5M` or `4GiB`".into())
}
