//! Nothing in the input can act on a terminal.

use crate::support::{jsonfilter, run};
use crate::terminal::{shown, shown_in};

#[test]
fn control_characters_are_shown_as_escapes() {
    #[rustfmt::skip]
    let cases = [
        (&["*"][..], "{\"a\":1 /* \x1b[2J */}\n", "{\"a\":1 /* \\u001b[2J */}\n"),
        (&["*"], "{\"a\":\"\u{9b}2J\u{202e}é\"}\n", "{\"a\":\"\\u009b2J\\u202eé\"}\n"),
        (&["--fields=a", "*"], "{\"a\":\"\u{9b}\"}\n", "{\"a\":\"\\u009b\"}\n"),
        (&["--output=pretty", "*"], "{\"\u{202e}\":1}\n", "{\n  \"\\u202e\": 1\n}\n"),
        (&["--allow-prefix", "*"], "\x1b]0;x\x07 {}\n", "\\u001b]0;x\\u0007 {}\n"),
        (&["--allow-prefix", "*"], "\x1b[32mweb\x1b[0m {}\n", "\x1b[32mweb\x1b[0m {}\n"),
        (&["--invalid=pass", "*"], "{}\n\ta\x08\x1b[8m\n", "{}\n\ta\\u0008\\u001b[8m\n"),
    ];
    for (args, input, screen) in cases {
        assert_eq!(shown_in(80, &[&["--color=never"], args].concat(), input), screen);
        assert!(!run(args, input).stdout.contains("\\u"), "{args:?}");
    }
}

#[test]
fn errors_have_no_colour_if_none_is_wanted() {
    for args in [["a = ", "-c"], ["--no-such-flag", "*"], ["*", "no such file"]] {
        let plain = shown(jsonfilter(&[&["--color", "never"], &args[..]].concat()), "");
        assert!(!plain.is_empty() && !plain.contains("\x1b["), "{plain:?}");
    }
    assert!(shown(jsonfilter(&["a = "]), "").contains("\x1b["));
}
