//! RFC 3629, read as octets, against the standard library.

use kasami_conformance::verdict;

kasami::cfg! {
    #[octets]
    grammar utf8 { include!("../../shared/corpora/rfc/rfc3629-utf8.abnf"); }
}

/// Both ends of every range in the grammar.
const EDGES: [u8; 24] = [
    0x00, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1, 0xC2, 0xDF, 0xE0, 0xE1, 0xEC, 0xED,
    0xEE, 0xEF, 0xF0, 0xF1, 0xF3, 0xF4, 0xF5, 0xFF,
];

fn assert_agrees(bytes: &[u8]) {
    let is_accepted = verdict("a few bytes", utf8::recognize(bytes));
    assert_eq!(is_accepted, str::from_utf8(bytes).is_ok(), "{bytes:02X?}");
}

#[test]
fn agrees_on_every_two_bytes() {
    for pair in 0..=u16::MAX {
        assert_agrees(&pair.to_be_bytes());
    }
}

#[test]
fn agrees_on_up_to_four_edge_bytes() {
    for len in 0..=4 {
        for number in 0..EDGES.len().pow(len) {
            let digit = |place| EDGES[number / EDGES.len().pow(place) % EDGES.len()];
            assert_agrees(&(0..len).map(digit).collect::<Vec<_>>());
        }
    }
}

#[test]
fn accepts_every_scalar_value() {
    utf8::recognize(('\0'..=char::MAX).collect::<String>()).unwrap();
}
