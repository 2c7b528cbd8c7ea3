//! `--describe`.

use crate::support::{run, words};

const RECORDS: &str = "{\"ts\":\"2026-03-04T10:00:01Z\",\"p\":\"/a\",\"ms\":4}\n\
                       {\"ts\":\"2026-03-04T10:00:02Z\",\"p\":\"/a\",\"ms\":[1.5,10]}\n\
                       {\"ts\":\"2026-03-04T10:02:03Z\",\"p\":\"/b\"}\n";
const FIGURES: &str = "3\t1.5\t4\t10\t10\t10\t5.166666666666667\t15.5";
const NONE: &str = "0\t\t\t\t\t\t\t";

#[test]
fn the_figures_follow_each_row() {
    run(&words("--describe ms"), RECORDS).is(0, &format!("3\t{FIGURES}\n"));
    run(&words("--describe ms --count-by p"), RECORDS)
        .is(0, &format!("2\t/a\t{FIGURES}\n1\t/b\t{NONE}\n"));
    let steps = format!(
        "count,time,n,min,p50,p95,p99,max,mean,sum\n2,2026-03-04T10:00:00Z,{FIGURES}\n\
         0,2026-03-04T10:01:00Z,{NONE}\n1,2026-03-04T10:02:00Z,{NONE}\n"
    );
    run(&words("--describe ms --histogram 1m --output csv"), RECORDS)
        .is(0, &steps.replace('\t', ","));
    run(&words("--describe ms p=/c"), RECORDS).is(1, &format!("0\t{NONE}\n"));
}

#[test]
fn what_is_no_number_draws_one_warning() {
    let none = format!("3\t{NONE}\n");
    run(&words("--describe p"), RECORDS).says(
        0,
        &none,
        "left out 3 values that are no finite numbers, such as \"/a\"\n",
    );
    run(&words("--describe latency"), RECORDS).says(0, &none, "found no number");
    let strings = "{\"d\":\"1.5s\"}\n{\"d\":\"500ms\"}\n{\"d\":null}";
    run(&words("--describe d"), strings).says(0, &none, "add --loose");
    run(&words("--describe d --loose"), strings).is(0, "3\t2\t0.5\t0.5\t1.5\t1.5\t1.5\t1\t2\n");
    run(&words("--describe d --loose"), "{\"d\":\"2s\"}\n{\"d\":2}").says(
        0,
        "2\t2\t2\t2\t2\t2\t2\t2\t4\n",
        "both plain numbers and durations",
    );
}

#[test]
fn a_path_that_misses_some_records_draws_the_warning_of_fields() {
    let (dotted, nested) = ("{\"a.b\":5}\n", "{\"a\":{\"b\":1}}\n");
    let (records, warning) = (format!("{nested}{dotted}"), "some records have `\"a.b\"`");
    run(&words("--describe a.b"), &records).says(0, "2\t1\t1\t1\t1\t1\t1\t1\t1\n", warning);
    run(&words("--sort-by a.b"), &records).says(0, &format!("{dotted}{nested}"), warning);
    let both = run(&words("--sort-by a.b --fields a.b"), &records);
    assert_eq!(both.stderr.matches(warning).count(), 1, "{}", both.stderr);
}

#[test]
fn it_combines_as_counts_do() {
    for other in ["-c", "-n", "-H", "-p", "-C 1", "--fields p", "--invalid pass"] {
        let message = format!("--describe cannot be used with {}", words(other)[0]);
        run(&words(&format!("--describe ms {other}")), RECORDS).says(2, "", &message);
    }
    run(&words("--describe ms,p"), RECORDS).says(2, "", "takes one path");
    run(&words("--describe p --describe ms"), RECORDS).says(
        0,
        &format!("3\t{FIGURES}\n"),
        "`p` is dropped",
    );
}
