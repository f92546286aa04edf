//! `\p{…}`, by the names that ANTLR has from ICU.

use std::collections::HashMap;
use std::sync::LazyLock;

use itertools::Itertools;
use unicode_blocks::find_unicode_block;

use crate::grammar::{Class, Terminal};
use crate::read::diagnostic::Diagnostic;
use crate::read::notation::regex::Patterns;
use crate::read::notation::scanner::{Scanner, never_closed};
use crate::read::syntax::ExprKind;

/// The ranges of the `\p{…}` or `\P{…}` that is next.
pub(super) fn property(
    scanner: &mut Scanner<'_>,
    patterns: &Patterns,
) -> Result<Vec<(u32, u32)>, Diagnostic> {
    let start = *scanner;
    let sign = scanner.take(3);
    let name = scanner.take_while(|it| it.is_ascii_alphanumeric() || "_=-. ".contains(it));
    if !scanner.eat("}") {
        return Err(never_closed(start.span(3), sign, "}"));
    }
    let (span, key, is_negated) = (scanner.since(start), key(name), sign == "\\P{");
    let range = surrogates(&key).or_else(|| block(&key));
    if let Some(class) = range.map(|it| Class::new([it])).or_else(|| pictographs(&key)) {
        let class = if is_negated { class.complement(Class::MAX_CHAR) } else { class };
        return Ok(class.ranges().to_vec());
    }
    let unknown = |error: Diagnostic| match error.message.starts_with("invalid") {
        true => Diagnostic::error(span, format!("the Unicode property `{name}` is not known"))
            .help("there are general categories, scripts, blocks and binary properties"),
        false => error,
    };
    let pattern = match derived(&key) {
        Some(members) => format!("[{}{members}]", if is_negated { "^" } else { "" }),
        None => format!("{sign}{name}}}"),
    };
    let pattern = patterns.read(pattern, span).map_err(unknown)?;
    let ExprKind::Regex(_, meaning) = pattern.kind else { unreachable!("it is a pattern") };
    Ok(match meaning.kind {
        ExprKind::Terminal(Terminal::Class(class)) => class.ranges().to_vec(),
        ExprKind::Terminal(Terminal::Text(text)) => {
            text.chars().map(|it| (it.into(), it.into())).collect()
        }
        _ => Vec::new(),
    })
}

fn key(name: &str) -> String {
    name.replace([' ', '_', '-'], "").to_ascii_lowercase()
}

/// What the `regex` crate lacks or takes for something else, as the inside of one of its classes.
fn derived(key: &str) -> Option<&'static str> {
    Some(match key {
        "alnum" => r"\p{Alphabetic}\p{Nd}",
        "blank" => r"\p{Zs}\t",
        "graph" => r"[^\p{White_Space}\p{Cc}\p{Cn}]",
        "print" => r"[^\p{White_Space}\p{Cc}\p{Cn}]\p{Zs}",
        "xdigit" => r"\p{Nd}\p{Hex_Digit}",
        "control" => r"\p{C}",
        "emojirk" => r"\p{Regional_Indicator}*#0-9©®™〰〽",
        "emojinrk" => r"\p{Emoji}--[\p{Regional_Indicator}*#0-9©®™〰〽]",
        "emojipresentation=emojidefault" => r"\p{Emoji}&&\p{Emoji_Presentation}",
        "emojipresentation=textdefault" => r"\p{Emoji}--\p{Emoji_Presentation}",
        "emojipresentation=text" => r"\P{Emoji}",
        _ => return None,
    })
}

fn after<'k>(prefixes: &[&str], key: &'k str) -> Option<&'k str> {
    prefixes.iter().find_map(|it| key.strip_prefix(it))
}

/// The category of the surrogates. They are no `char`, so neither crate has them.
fn surrogates(key: &str) -> Option<(u32, u32)> {
    let name = after(&["gc=", "generalcategory="], key).unwrap_or(key);
    ["cs", "surrogate"].contains(&name).then_some((0xD800, 0xDFFF))
}

/// ANTLR has a list of its own by this name. Unicode's is `ExtPict`.
fn pictographs(key: &str) -> Option<Class> {
    let code = |it| u32::from_str_radix(it, 16).expect("it is hexadecimal");
    let ranges = PICTOGRAPHS.split_whitespace().map(|it| it.split_once('-').unwrap_or((it, it)));
    let ranges = ranges.map(|(low, high)| (code(low), code(high)));
    ["ep", "extendedpictographic"].contains(&key).then(|| Class::new(ranges))
}

/// The range of a property such as `InBasic_Latin` or `Block=ASCII`.
fn block(property: &str) -> Option<(u32, u32)> {
    static BLOCKS: LazyLock<HashMap<String, (u32, u32)>> = LazyLock::new(|| {
        let at = |code| char::from_u32(code).and_then(find_unicode_block);
        // The crate has no list, but each block begins at a multiple of 16.
        let blocks = (0..=Class::MAX_CHAR).step_by(16).filter_map(at).dedup();
        let aliases = BLOCK_ALIASES.split_whitespace().filter_map(|it| {
            let (alias, start) = it.split_once('=')?;
            Some((alias, at(u32::from_str_radix(start, 16).ok()?)?))
        });
        let named = blocks.map(|it| (it.name(), it)).chain(aliases);
        named.map(|(name, it)| (key(name), (it.start(), it.end()))).collect()
    });
    match after(&["in", "block=", "blk="], property)? {
        "highsurrogates" => Some((0xD800, 0xDB7F)),
        "highprivateusesurrogates" | "highpusurrogates" => Some((0xDB80, 0xDBFF)),
        "lowsurrogates" => Some((0xDC00, 0xDFFF)),
        name => BLOCKS.get(name).copied(),
    }
}

/// The other names that Unicode 15 has for blocks, each with where its block begins.
const BLOCK_ALIASES: &str = "
    alchemical=1F700 alphabeticpf=FB00 ancientgreekmusic=1D200 arabicexta=8A0 arabicextb=870
    arabicextc=10EC0 arabicmath=1EE00 arabicpfa=FB50 arabicpfb=FE70 arabicsup=750 ascii=0
    bamumsup=16800 bopomofoext=31A0 braille=2800 byzantinemusic=1D000 canadiansyllabics=1400
    cherokeesup=AB70 cjk=4E00 cjkcompat=3300 cjkcompatforms=FE30 cjkcompatideographs=F900
    cjkcompatideographssup=2F800 cjkexta=3400 cjkextb=20000 cjkextc=2A700 cjkextd=2B740
    cjkexte=2B820 cjkextf=2CEB0 cjkextg=30000 cjkexth=31350 cjkradicalssup=2E80 cjksymbols=3000
    combiningmarksforsymbols=20D0 compatjamo=3130 countingrod=1D360 cuneiformnumbers=12400
    cyrillicexta=2DE0 cyrillicextb=A640 cyrillicextc=1C80 cyrillicextd=1E030 cyrillicsup=500
    cyrillicsupplementary=500 devanagariext=A8E0 devanagariexta=11B00 diacriticals=300
    diacriticalsext=1AB0 diacriticalsforsymbols=20D0 diacriticalssup=1DC0 domino=1F030
    enclosedalphanum=2460 enclosedalphanumsup=1F100 enclosedcjk=3200 enclosedideographicsup=1F200
    ethiopicext=2D80 ethiopicexta=AB00 ethiopicextb=1E7E0 ethiopicsup=1380 geometricshapesext=1F780
    georgianext=1C90 georgiansup=2D00 glagoliticsup=1E000 greek=370 greekext=1F00
    halfandfullforms=FF00 halfmarks=FE20 hangul=AC00 idc=2FF0 ideographicsymbols=16FE0
    indicnumberforms=A830 ipaext=250 jamo=1100 jamoexta=A960 jamoextb=D7B0 kanaexta=1B100
    kanaextb=1AFF0 kanasup=1B000 kangxi=2F00 katakanaext=31F0 latin1=80 latin1sup=80 latinexta=100
    latinextadditional=1E00 latinextb=180 latinextc=2C60 latinextd=A720 latinexte=AB30
    latinextf=10780 latinextg=1DF00 lisusup=11FB0 mahjong=1F000 mathalphanum=1D400
    mathoperators=2200 meeteimayekext=AAE0 miscarrows=2B00 miscmathsymbolsa=27C0
    miscmathsymbolsb=2980 miscpictographs=1F300 miscsymbols=2600 misctechnical=2300
    modifierletters=2B0 mongoliansup=11660 music=1D100 myanmarexta=AA60 myanmarextb=A9E0 ocr=2440
    phaistos=101D0 phoneticext=1D00 phoneticextsup=1D80 privateuse=E000 pua=E000 punctuation=2000
    rumi=10E60 smallforms=FE50 smallkanaext=1B130 sundanesesup=1CC0 suparrowsa=27F0 suparrowsb=2900
    suparrowsc=1F800 supmathoperators=2A00 suppuaa=F0000 suppuab=100000 suppunctuation=2E00
    supsymbolsandpictographs=1F900 superandsub=2070 symbolsandpictographsexta=1FA70 syriacsup=860
    taixuanjing=1D300 tamilsup=11FC0 tangutsup=18D00 transportandmap=1F680 ucas=1400 ucasext=18B0
    ucasexta=11AB0 vedicext=1CD0 vs=FE00 vssup=E0100 yijing=4DC0 znamennymusic=1CF00";

/// What `Extended_Pictographic` matches in ANTLR 4.13.2. Most emoji are not among it.
const PICTOGRAPHS: &str = "
    2388 2605 2607-260D 260F-2610 2612 2616-2617 2619-261C 261E-261F 2621 2624-2625 2627-2629
    262B-262D 2630-2637 263B-2647 2654-265F 2661-2662 2664 2667 2669-267A 267C-267E 2680-2691 2695
    2698 269A 269D-269F 26A2-26A9 26AC-26AF 26B2-26BC 26BF-26C3 26C6-26C7 26C9-26CD 26D0 26D2
    26D5-26E8 26EB-26EF 26F6 26FB-26FC 26FE-2701 2703-2704 270E 2710-2711 2765-2767 1F000-1F003
    1F005-1F0FF 1F10D-1F10F 1F12F 1F16C-1F16F 1F1AD-1F1E5 1F203-1F20F 1F23C-1F23F 1F249-1F24F
    1F252-1F2FF 1F322-1F323 1F394-1F395 1F398 1F39C-1F39D 1F3F1-1F3F2 1F3F6 1F4FE 1F53E-1F548
    1F54F 1F568-1F56E 1F571-1F572 1F57B-1F586 1F588-1F589 1F58E-1F58F 1F591-1F594 1F597-1F5A3
    1F5A6-1F5A7 1F5A9-1F5B0 1F5B3-1F5BB 1F5BD-1F5C1 1F5C5-1F5D0 1F5D4-1F5DB 1F5DF-1F5E0 1F5E2
    1F5E4-1F5E7 1F5E9-1F5EE 1F5F0-1F5F2 1F5F4-1F5F9 1F6C6-1F6CA 1F6D3-1F6DF 1F6E6-1F6E8 1F6EA
    1F6ED-1F6EF 1F6F1-1F6F2 1F6F7-1F6FF 1F774-1F77F 1F7D5-1F7FF 1F80C-1F80F 1F848-1F84F
    1F85A-1F85F 1F888-1F88F 1F8AE-1F90F 1F91F 1F928-1F92F 1F931-1F932 1F93F 1F94C-1F94F
    1F95F-1F97F 1F992-1F9BF 1F9C1-1FFFD";
