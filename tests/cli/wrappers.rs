//! `--records`, and what is said when it is missing or wrong.

use crate::support::{Folder, run};

const PODS: &str =
    r#"{"kind":"List","items":[{"phase":"Running","c":[{"n":1}]},{"phase":"Failed"}]}"#;
const FAILED: &str = "{\"phase\":\"Failed\"}\n";

#[test]
fn elements_are_printed_counted_and_explained() {
    run(&["--records=items", "phase != Running"], PODS).is(0, FAILED);
    run(&["--records=items", "-c", "phase pr"], PODS).is(0, "2\n");
    run(&["--records=items.c", "-n", "n = 1"], format!("\n{PODS}")).is(0, "2:{\"n\":1}\n");
    run(&["--records=items", "--inside=c", "-v", "n = 1"], PODS).is(0, FAILED);
    let explained = run(&["explain", "--records=items", "phase = Failed"], PODS).stdout;
    assert_eq!(explained.matches("<stdin>:1: ").count(), 2, "{explained}");
    run(&["--records=.items[]", "a pr"], "").says(2, "", "write `items`");
    run(&["--records=items", "--attr=a", "a pr"], "").says(2, "", "cannot be used with");
    run(&["--records=items", "--input=ldif", "a pr"], "").says(2, "", "cannot be used with");
}

#[test]
fn a_path_at_which_nothing_is_found_draws_one_warning() {
    let folder =
        Folder::with(&[("a", PODS), ("b", r#"{"b.c":[{}],"d":[1]}"#), ("c", "{\"e\":[]}")]);
    let arrays = "at `item`; there are arrays of objects at `items`, `'\"b.c\"'`, `items.c`\n";
    let outcome = folder.run(&["--records=item", "a pr", "a", "b", "c"], "");
    outcome.says(1, "", arrays);
    assert_eq!(outcome.stderr.lines().count(), 1);
    folder.run(&["--records=item", "a pr", "."], "").says(1, "", arrays);
    folder.run(&["--records=item", "a pr", "c"], "").says(1, "", "try without --records");
    folder.run(&["--records=items", "phase = Failed", "a", "b"], "").is(0, FAILED);
    folder.run(&["--records=e", "a pr", "a", "c"], "").is(1, "");
    folder.run(&["--records=e", "-gc", "a pr", "."], "").is(1, "");
    run(&["--records=e", "a pr"], "").is(1, "");
    assert!(!run(&["--records=e", "a pr"], "{\"a\":x,\"e\":[{}]}").stderr.contains("warning"));
}

#[test]
fn a_wrapper_over_the_limit_is_told_its_path() {
    let input = format!("{{\"hits\":{{\"hits\":[\n{}{{}}]}}}}\n", "{\"a\":1},\n".repeat(1000));
    let outcome = run(&["--max-record-size=1K", "a = 1"], &input);
    outcome.says(2, "", "or search the records in it with --records hits.hits\n");
    outcome.says(2, "", "1 invalid record in all");
    run(&["--max-record-size=1K", "--records=hits.hits", "-c", "a = 1"], &input).is(0, "1000\n");
}

#[test]
#[cfg(target_os = "linux")]
fn a_wrapper_is_streamed_in_bounded_memory() {
    use std::io::Write;

    use crate::many_files::peak_mib;
    use crate::support::{PATIENCE, finish, jsonfilter, lines};

    let mut child = jsonfilter(&["-j2", "--records=r", "a = 1"]).spawn().unwrap();
    let (mut stdin, output) = (child.stdin.take().unwrap(), lines(child.stdout.take().unwrap()));
    let elements = format!("{{\"s\":\"{:100}\"}},", "").repeat(10_000);
    let letters = "x".repeat(1 << 20);
    for (head, piece) in
        [("{\"s\":\"", &letters), ("\",\"o\":[", &elements), ("0],\"r\":[", &elements)]
    {
        stdin.write_all(head.as_bytes()).unwrap();
        (0..40).for_each(|_| stdin.write_all(piece.as_bytes()).unwrap());
    }
    stdin.write_all(b"{\"a\":1}").unwrap();
    assert_eq!(output.recv_timeout(PATIENCE).unwrap(), "{\"a\":1}");
    assert!(peak_mib(&child).unwrap() < 32);
    stdin.write_all(b"]}").unwrap();
    drop(stdin);
    finish(child).is(0, "");
}
