//! `--sort-by`, `--merge` and `--last`.

use crate::support::{Folder, Outcome, run, words};

const API: &str = "{\"ts\":\"2026-03-04T10:00:03Z\",\"msg\":\"a3\",\"ms\":9}\n\
                   panic: boom\n\
                   {\"ts\":\"2026-03-04T10:00:01Z\",\"msg\":\"a1\",\"ms\":100}\n";
const DB: &str = "{\"time\":\"2026-03-04T11:00:02+01:00\",\"msg\":\"d2\",\"ms\":20}\n\
                  {\"time\":1772618403,\"msg\":\"d3\",\"ms\":9.0}\n";
const NUMBERS: &str = "{\"n\":3}\n{\"n\":1}\n{\"n\":2}\n";

fn in_logs(line: &str) -> Outcome {
    Folder::with(&[("logs/api.log", API), ("logs/db.log", DB)]).run(&words(line), "")
}

#[test]
fn a_merge_tells_one_story_with_text_in_its_place() {
    in_logs("-p -H -n --merge --fields ms logs/").is(
        0,
        "logs/api.log:3:2026-03-04T10:00:01.000Z -     a1  ms=100\n\
         logs/db.log:1:2026-03-04T10:00:02.000Z -     d2  ms=20\n\
         logs/api.log:1:2026-03-04T10:00:03.000Z -     a3  ms=9\n\
         logs/api.log:2:2026-03-04T10:00:03.000Z -     panic: boom\n\
         logs/db.log:2:2026-03-04T10:00:03.000Z -     d3  ms=9.0\n",
    );
    in_logs("--merge --invalid pass -n --fields msg --last 3 logs/")
        .is(0, "1:{\"msg\":\"a3\"}\n2:panic: boom\n2:{\"msg\":\"d3\"}\n");
}

#[test]
fn every_form_of_record_can_be_sorted() {
    in_logs("--invalid skip --sort-by ms --fields msg --output csv -H logs/")
        .is(0, "file,msg\nlogs/api.log,a3\nlogs/db.log,d3\nlogs/db.log,d2\nlogs/api.log,a1\n");
    run(&words("--sort-by n --last 2 --output pretty"), NUMBERS)
        .is(0, "{\n  \"n\": 2\n}\n{\n  \"n\": 3\n}\n");
    run(&words("--sort-by n --omit n"), "{\"n\":2,\"a\":1}\n{\"n\":1}").is(0, "{}\n{\"a\":1}\n");
    run(
        &words("--sort-by a --sort-by n -v n=2"),
        "{\"n\":2,\"a\":0}\n{\"n\":3,\"a\":0}\n{\"n\":1,\"a\":0}",
    )
    .is(0, "{\"n\":1,\"a\":0}\n{\"n\":3,\"a\":0}\n");
    run(&words("--sort-by n n=7"), NUMBERS).is(1, "");
}

#[test]
fn the_last_are_of_what_would_have_been_printed() {
    run(&words("--last 2"), NUMBERS).is(0, "{\"n\":1}\n{\"n\":2}\n");
    run(&words("--last 1 -m 2 -n"), NUMBERS).is(0, "2:{\"n\":1}\n");
    run(&words("--last 99999999999999999999999"), NUMBERS).is(0, NUMBERS);
    run(&words("--last 0"), NUMBERS).is(0, "");
    let ldif = "dn: o=a\nj: {\"n\":1}\n\ndn: o=b\nj: {\"n\":1}\n";
    run(&words("--attr j --last 1 n=1"), ldif).is(0, "dn: o=b\nj: {\"n\":1}\n\n");
    in_logs("--invalid skip --last 1 --fields msg logs/").says(
        0,
        "{\"msg\":\"d3\"}\n",
        "add --merge",
    );
    in_logs("--invalid skip --last 1 --fields msg ms=20 logs/").is(0, "{\"msg\":\"d2\"}\n");
}

#[test]
fn with_totals_it_is_the_rows_that_are_ordered() {
    let records = [(10, 1), (9, 5), (10, 2), (100, 3)]
        .map(|(g, v)| format!("{{\"g\":{g},\"v\":{v}}}\n"))
        .concat();
    run(&words("--count-by g --sort-by g"), &records).is(0, "1\t9\n2\t10\n1\t100\n");
    run(&words("--count-by g --sort-by count --last 2 --output csv"), &records)
        .is(0, "count,g\n1,9\n2,10\n");
    run(&words("--count-by g --last 1"), &records).is(0, "1\t9\n");
    run(&words("--count-by g --describe v --sort-by p99 --last 1"), &records)
        .is(0, "1\t9\t1\t5\t5\t5\t5\t5\t5\t5\n");
    run(&words("--count-by g --sort-by v"), &records).says(
        2,
        "",
        "no column `v`; theirs are count, g",
    );
    run(&words("--count-by count --sort-by count"), "{}").says(
        0,
        "1\t\n",
        "two columns are called",
    );
    in_logs("--invalid skip --histogram 2s --sort-by count --last 1 logs/")
        .is(0, "3\t2026-03-04T10:00:02Z\n");
    in_logs("--invalid skip --histogram 1h --merge logs/").is(0, "4\t2026-03-04T10:00:00Z\n");
}

#[test]
fn an_order_that_may_not_be_meant_draws_a_warning() {
    run(&words("--sort-by m"), NUMBERS).says(0, NUMBERS, "no selected record has `m`");
    run(&words("--sort-by m --strict"), NUMBERS).says(2, NUMBERS, "no selected record has `m`");
    run(&words("--sort-by %level"), NUMBERS).says(0, NUMBERS, "--level-field");
    run(&words("--merge"), NUMBERS).says(0, NUMBERS, "3 records (the first at <stdin>:1)");
    let strings = "{\"n\":\"10\"}\n{\"n\":\"9\"}\n";
    run(&words("--sort-by n"), strings).says(0, strings, "add --loose");
    run(&words("--sort-by n --loose --last 1"), strings).is(0, "{\"n\":\"10\"}\n");
    let times = "{\"w\":\"2026-03-04T10:00:00Z\"}\n{\"w\":\"2026-03-04T10:30:00+01:00\"}\n";
    run(&words("--sort-by w"), times).says(0, times, "--time-field w");
    run(&words("--merge --time-field w --last 1"), times)
        .is(0, "{\"w\":\"2026-03-04T10:00:00Z\"}\n");
}

#[test]
fn what_cannot_be_ordered_is_refused() {
    for flag in ["--sort-by n", "--merge", "--last 1"] {
        for other in ["-c", "-l", "-q", "-C 1", "-A 1"] {
            let message = format!("{} cannot be used with {}", words(flag)[0], words(other)[0]);
            run(&words(&format!("{flag} {other}")), NUMBERS).says(2, "", &message);
        }
    }
    run(&words("--sort-by n -m 1"), NUMBERS).says(2, "", "use --last");
    run(&words("--sort-by n --merge"), NUMBERS).says(2, "", "put %time among the keys");
    run(&words("--sort-by %time,n --invalid pass"), NUMBERS).says(2, "", "--invalid pass");
    run(&words("--merge --attr j"), "").says(2, "", "--merge is for JSON records, not LDIF");
    run(&words("--sort-by n"), "dn: o=a\n").says(
        2,
        "",
        "the input is LDIF, and --sort-by is for JSON",
    );
    run(&words("--last -1"), NUMBERS).says(2, "", "0 or more");
}
