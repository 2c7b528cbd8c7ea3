//! Options that do not go together, and mistakes in them, are refused with the true reason.

use crate::support::{run, words};

#[test]
fn a_refusal_gives_its_reason() {
    for (args, reason) in [
        ("--records items --attr j *", "--records is for JSON, and cannot be used with --attr"),
        ("--sorted --merge *", "to sort by time, use --merge"),
        ("--follow --sorted *", "--follow cannot be used with --sorted"),
        ("--follow --until 2099-01 *", "could not tell when to stop"),
        ("-c --output csv *", "--output csv cannot be used with -c"),
        ("--merge -m 1 *", "for the first, head(1)"),
        ("--fields len(msg) *", "`len( )` can stand only in a filter"),
    ] {
        run(&words(args), "").says(2, "", reason);
    }
    run(&["a in [field(b)]"], "").says(2, "", "`field( )` can stand only after");
}

#[test]
fn only_the_keyword_shows_that_case_is_mixed_on_purpose() {
    run(&["-i", r#"a ~ X or b = "case-sensitive""#], "").says(1, "", "-i does not reach");
    run(&["-i", "a ~ X or case-sensitive(b = c)"], "").is(1, "");
}
