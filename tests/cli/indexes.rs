//! Paths with an index, in the options that take paths.

use crate::support::{run, words};

const RECORD: &str =
    r#"{"a": [1, [2, 3], {"b": 4, "c": 5}], "o": [{"t": [6, 7]}, {"t": [8]}], "s": "x"}"#;

#[test]
fn a_field_is_the_element_itself() {
    run(&words("--fields a[0],a[1],a[-1].b,o.t[0],s[0],a[3] --no-hints"), RECORD)
        .is(0, "{\"a[0]\":1,\"a[1]\":[2,3],\"a[-1].b\":4,\"o.t[0]\":[6,8]}\n");
    run(&words("-p --fields a[1][0]"), RECORD)
        .is(0, "-                        -       a[1][0]=2\n");
    run(&words("--count-by o[0].t[-1]"), RECORD).is(0, "1\t7\n");
    run(&words("--sort-by a[1] --output compact"), r#"{"a":[1,9]} {"a":[2,8]}"#)
        .is(0, "{\"a\":[2,8]}\n{\"a\":[1,9]}\n");
    run(&words("--level-field a[-1] --fields %level"), r#"{"a":["info","warn"]}"#)
        .is(0, "{\"%level\":\"warn\"}\n");
    run(&words("--inside log --fields log.a[1] --no-hints"), r#"{"log":"{\"a\":[1,2]}"}"#)
        .is(0, "{\"log.a[1]\":2}\n");
}

#[test]
fn an_element_can_be_omitted() {
    for (paths, rest) in [
        ("a[0],o,s", r#"{"a":[[2,3],{"b":4,"c":5}]}"#),
        ("a[-1],a[1],o,s", r#"{"a":[1]}"#),
        ("a[0],a[1],a[2],o,s", r#"{"a":[]}"#),
        ("a[1][-1],a[2].b,a.c,o,s", r#"{"a":[1,[2],{}]}"#),
        ("a,*.t[0],s", r#"{"o":[{"t":[7]},{"t":[]}]}"#),
        ("a,o[1].t,s", r#"{"o":[{"t":[6,7]},{}]}"#),
    ] {
        run(&["--omit", paths], RECORD).is(0, &format!("{rest}\n"));
    }
    run(&words("--omit a,o,s[0]"), RECORD).says(0, "{\"s\":\"x\"}\n", "took nothing out at `s[0]`");
    run(&words("-p --omit a[0]"), r#"{"a":["s3",2]}"#)
        .is(0, "-                        -       a=[2]\n");
}
