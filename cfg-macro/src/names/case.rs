//! Any name as a Rust identifier.

use cfg_core::grammar::Terminal;
use heck::{ToSnakeCase, ToUpperCamelCase};

fn is_identifier(name: &str) -> bool {
    name.starts_with(unicode_ident::is_xid_start)
        && name.chars().all(unicode_ident::is_xid_continue)
}

/// A name for a type or a variant. One that the user wrote as such, like `NP`, stays as it is.
pub(crate) fn camel_case(name: &str, is_inline: bool) -> String {
    let is_kept = is_inline && name.starts_with(char::is_uppercase) && !name.contains('_');
    let camel =
        if is_kept && is_identifier(name) { name.into() } else { name.to_upper_camel_case() };
    let camel = if is_identifier(&camel) { camel } else { Terminal::Text(name.into()).word() };
    match &*camel {
        "Self" => "Self_".into(),
        // A variant would hide the constant `ALL`.
        "ALL" => "All".into(),
        "" => "Unnamed".into(),
        _ => camel,
    }
}

/// A name for a field. One that the user wrote as such stays as it is.
pub(crate) fn snake_case(name: &str) -> String {
    if is_identifier(name) && !name.contains(char::is_uppercase) && !name.contains("__") {
        return name.into();
    }
    let snake = name.to_snake_case();
    if is_identifier(&snake) { snake } else { Terminal::Text(name.into()).word().to_snake_case() }
}
