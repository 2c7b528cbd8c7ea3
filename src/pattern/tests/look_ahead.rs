//! Look-aheads that are tried at every position.
//!
//! Some parts of a look-ahead are run anew at each position, and can reach the step limit on a long
//! string: a repeat with a large maximum; a repeat within an atomic group, a look-behind or a
//! repeated group that can be empty; and repeats after the 64th in a pattern's look-aheads. So is
//! all of one that holds a backreference, or a capturing group in a pattern that has one.

use fastrand::Rng;

use super::text;
use crate::pattern::Pattern;

fn anywhere(source: &str) -> Pattern {
    Pattern::anywhere(&source.into()).unwrap()
}

#[test]
fn they_answer_for_long_strings() {
    let filler = "x".repeat(200_000);
    let subjects = ["_", "a_", "_a", "b_", "ab_", "_ab", "a_\n_b", "ab_\u{2028}é_"];
    let subjects = subjects.map(|subject| subject.replace('_', &filler));
    let cases = [
        ("(?=.*a)(?=.*b)", "....++.+"),
        ("(?=.*?a)(?=.*?b)", "....++.+"),
        ("(?i)(?=.*A)(?=.*B).*", "....++.+"),
        ("(?s)(?=.*a)(?=.*b)", "....++++"),
        (r"(?=(?:.|\n)*a)(?=[^b]*+b)", "....++++"),
        (r"(?=.*\bab)(?=.+x$)", "....+..."),
        ("(?!.*a)(?=.*b)", "...+++++"),
        ("(?!.*x).", "..+..++."),
        ("(?=.*a.*b)", "....++.+"),
        ("(?=(.*[ab]){2})", "....++.+"),
        ("(?=(?:.*[ab]){2,})", "....++.+"),
        ("(?=.*(?=.*a)b)", "........"),
        (r"(?=.*a)(.)\1", "..+..+.."),
    ];
    for (source, expected) in cases {
        let answers = subjects.each_ref().map(|subject| match anywhere(source).matches(subject) {
            Ok(true) => '+',
            Ok(false) => '.',
            Err(_) => '?',
        });
        assert_eq!(String::from_iter(answers), expected, "{source}");
    }
}

#[test]
fn one_that_still_gives_up_says_what_to_write() {
    let subject = "x".repeat(200_000);
    let error = anywhere("(?=.{0,9999}a)").matches(&subject).unwrap_err().to_string();
    assert!(error.contains("anchor it with `^`") && error.contains("with `and`"), "{error}");
    assert_eq!(anywhere("^(?=.{0,9999}a)").matches(&subject), Ok(false));
}

/// `<` and `>` stand around the body of each look-ahead.
fn random_body(random: &mut Rng, depth: u32) -> String {
    let term = |random: &mut Rng| {
        let mut inner = || random_body(random, depth.saturating_sub(1));
        let (one, other) = if depth > 0 { (inner(), inner()) } else { ("a".into(), "b".into()) };
        let atom = match random.u32(..12) {
            0 => return format!("(?{}<{one}>)", random.choice(['=', '!']).unwrap()),
            1 => return random.choice(["$", r"\b"]).unwrap().to_owned(),
            2 | 3 => format!("(?:{one})"),
            4 => format!("(?:{one}|{other})"),
            _ => random.choice(["a", "b", ".", ".", "[^a]"]).unwrap().to_owned(),
        };
        let repeats = ["", "", "", "*", "*", "+", "*?", "*+", "?", "{2}", "{1,3}", "{2,}"];
        atom + random.choice(repeats).unwrap()
    };
    (0..random.u32(1..4)).map(|_| term(random)).collect()
}

/// An atomic body means the same, and nothing in it is remembered.
#[test]
fn what_is_remembered_changes_no_answer() {
    let mut answers = [0; 2];
    for mut random in (0..3000).map(Rng::with_seed) {
        let way = random.choice(["(?s:.*)@(?s:.*)", "(?s:.*?)@b.*", "(?s:@.)*"]).unwrap();
        let source = way.replace('@', &format!("(?=<{}>)", random_body(&mut random, 2)));
        let [usual, atomic] = ["(?:", "(?>"]
            .map(|open| Pattern::new(source.replace('>', ")").replace('<', open)).unwrap());
        for _ in 0..16 {
            let letters = ["a", "a", "b", "b", "c", "\n", "😀", "«D83D»"];
            let subject: String =
                (0..random.u32(..10)).map(|_| random.choice(letters).unwrap()).collect();
            let subject = text(&subject);
            if let Ok(expected) = atomic.matches_wtf8(subject.wtf8()) {
                assert_eq!(
                    usual.matches_wtf8(subject.wtf8()),
                    Ok(expected),
                    "{usual:?} on {subject:?}"
                );
                answers[usize::from(expected)] += 1;
            }
        }
    }
    assert!(answers.iter().all(|&count| count > 5000), "{answers:?}");
}
