//! Generating sentences.

use kasami::{Limit, Limits};

kasami::cfg! {
    #[accepts("(1 + 2)", "7")]
    #[rejects("(1 +)")]
    #[deny(ambiguous)]
    grammar sum {
        Sum -> Term ++ "+";
        #[rejects("1 + 2")]
        pub Term -> #[weight(0.9)] Number | #[weight(0.1)] "(" Sum ")";
        #[accepts("10")] #[rejects("01", " 1")]
        #[token] Number -> "0" | ['1'..='9'] ['0'..='9']*;
        #[skip] Space -> " "+;
    }

    #[accepts(b"\xFE")]
    grammar raw { S -> [b'\xFE'..=b'\xFF']; }
}

#[test]
fn all_of_them_come_shortest_first() {
    let texts: Vec<_> = sum::Sentences::new(3).map(|it| it.unwrap().text().to_owned()).collect();
    assert_eq!(texts, ["0", "( 0 )", "0 + 0"]);
    let term =
        kasami::generate::Sentences::<sum::ast::Term<'_>>::new(usize::MAX).nth(1).unwrap().unwrap();
    assert_eq!(
        term.tokens().collect::<Vec<_>>(),
        [sum::Terminal::LParen, sum::Terminal::Number, sum::Terminal::RParen]
    );
    assert_eq!(
        format!("{:?}", raw::Sentences::new(9).collect::<Vec<_>>()),
        r#"[Ok(b"\xfe"), Ok(b"\xff")]"#
    );
}

#[test]
fn random_ones_are_accepted_and_follow_their_seed() {
    for sampler in
        [sum::Sampler::uniform(21, Limits::new()), sum::Sampler::by_weight(21, Limits::new())]
    {
        let sampler = sampler.unwrap();
        assert_eq!((sampler.lengths().len(), sampler.sample_of_length(4, 0)), (11, None));
        for seed in 0..50 {
            let sentence = sampler.sample_of_length(21, seed).unwrap();
            assert_eq!((sentence.len(), sum::recognize(&sentence)), (21, Ok(())));
            assert_eq!(sampler.sample(seed), sampler.clone().sample(seed));
        }
    }
}

#[test]
fn what_cannot_be_done_says_why() {
    let error = sum::Sampler::uniform(100_000, Limits::new().work(100_000)).unwrap_err();
    assert_eq!(error.limit(), Some(Limit::Work));
    let error = raw::Sampler::by_weight(1, Limits::new()).unwrap_err();
    assert_eq!(
        error.to_string(),
        "sentences cannot be drawn by weight: the grammar has no weights"
    );
}

#[test]
fn proptest_shrinks_to_a_short_sentence() {
    use proptest::test_runner::{TestCaseError, TestError, TestRunner};
    let strategy = sum::Sampler::uniform(41, Limits::new()).unwrap().strategy();
    let outcome = TestRunner::deterministic().run(&strategy, |sentence| match sentence.len() {
        0..9 => Ok(()),
        _ => Err(TestCaseError::fail("too long")),
    });
    assert!(
        matches!(outcome, Err(TestError::Fail(_, ref sentence)) if sentence.len() == 9),
        "{outcome:?}"
    );
}

#[test]
fn a_fuzzers_bytes_choose_a_sentence() {
    let sampler = sum::Sampler::uniform(41, Limits::new()).unwrap();
    let choose =
        |bytes: &[u8]| sampler.arbitrary(&mut arbitrary::Unstructured::new(bytes)).unwrap();
    assert_eq!((choose(&[]).len(), choose(&[3, 1, 4]).len()), (1, 7));
    assert_eq!(sum::recognize(choose(b"any bytes at all")), Ok(()));
}
