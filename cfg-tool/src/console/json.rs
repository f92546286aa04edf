//! Bytes in JSON.

use serde_json::Value;

/// Adds `bytes` to an object. If they are not UTF-8, each becomes the character with its value, and
/// the key `octets` says so.
pub fn with_bytes(mut object: Value, key: &str, bytes: &[u8]) -> Value {
    match str::from_utf8(bytes) {
        Ok(text) => object[key] = text.into(),
        Err(_) => {
            object[key] = bytes.iter().copied().map(char::from).collect::<String>().into();
            object["octets"] = true.into();
        }
    }
    object
}
