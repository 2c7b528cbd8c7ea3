//! A directory of several loggers, as the command shows it.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::support::{Folder, run};

const PINO: &str = "{\"level\":30,\"time\":1772618460000,\"pid\":1,\"hostname\":\"a\",\"msg\":\"up\"}\n\
                    {\"level\":50,\"time\":1772618461000,\"pid\":1,\"hostname\":\"a\",\"msg\":\"down\"}\n\
                    panic: boom\n";
const SERILOG: &str = "{\"@t\":\"2026-03-04T10:01:02Z\",\"@mt\":\"took {Ms}\",\"@l\":\"Warning\",\"Ms\":9}\n\
                       {\"@t\":\"2026-03-04T09:00:00Z\",\"@mt\":\"old\",\"@l\":\"Error\"}\n";

fn shop() -> Folder {
    let folder = Folder::with(&[("shop/api.log", PINO)]);
    let mut gzip = GzEncoder::new(Vec::new(), Compression::fast());
    gzip.write_all(SERILOG.as_bytes()).unwrap();
    folder.write("shop/pay.log.1.gz", gzip.finish().unwrap());
    folder
}

fn words(args: &str) -> Vec<&str> {
    args.split(' ').collect()
}

#[test]
fn one_command_reads_them_all() {
    shop().run(&words("-p -H --since 2026-03-04T11:00 --tz +01:00 --level warn shop/"), "").is(
        0,
        "shop/api.log:2026-03-04T11:01:01.000+01:00 ERROR down  pid=1 hostname=a\n\
         shop/api.log:2026-03-04T11:01:01.000+01:00 -     panic: boom\n\
         shop/pay.log.1.gz:2026-03-04T11:01:02.000+01:00 WARN  took 9  Ms=9\n",
    );
    run(&words("--output log --tz +01:00"), "{\"msg\":\"a\"}")
        .is(0, "-                             -     a\n");
}

#[test]
fn of_p_and_output_the_last_counts() {
    run(&words("-p --output compact"), "{ }").is(0, "{}\n");
    run(&words("--output compact -p"), "{ }").is(0, "-                        -\n");
    run(&words("-p --count-by a"), "{}").says(2, "", "--count-by cannot be used with -p");
    run(&words("-p --attr a"), "").says(2, "", "-p is for JSON records");
}

#[test]
fn context_and_line_numbers_work_as_for_any_record() {
    run(&words("-p -n -B1 --fields pid %level=error"), PINO).says(
        0,
        "1-2026-03-04T10:01:00.000Z INFO  up  pid=1\n2:2026-03-04T10:01:01.000Z ERROR down  pid=1\n",
        "1 record with no level was left out",
    );
}

#[test]
fn each_record_is_counted_under_its_own_file_on_any_thread() {
    let lines = |count| "{\"level\":\"info\",\"pad\":\"0123456789\"}\n".repeat(count);
    let folder = Folder::with(&[("a", &lines(40_000)), ("b", &lines(1)), ("c", &lines(30_000))]);
    for threads in ["-j1", "-j4"] {
        folder
            .run(&[threads, "--count-by", "%file,%level", "*", "a", "b", "-", "c"], lines(2))
            .is(0, "40000\ta\tinfo\n30000\tc\tinfo\n2\t<stdin>\tinfo\n1\tb\tinfo\n");
        let expected = "{\"%file\":\"c\"}\n".repeat(30_000) + &"{\"%file\":\"a\"}\n".repeat(40_000);
        assert!(folder.run(&[threads, "--fields", "%file", "*", "c", "a"], "").stdout == expected);
    }
}

#[test]
fn a_guessed_level_draws_one_warning_wherever_a_level_is_used() {
    let log = "{\"level\":\"info\",\"n\":1}\n".repeat(40_000) + "{\"level\":40,\"n\":2}\n";
    let folder = Folder::with(&[("a.log", &log), ("b.log", &log)]);
    for args in
        ["--level warn *", "%level>=warn", "-p n=2", "--fields %level n=2", "-p --color always n=2"]
    {
        let run = |more: &str| folder.run(&words(&format!("{more}{args} a.log b.log")), "");
        let stderr = run("").stderr;
        assert!(stderr.contains("in a.log, the level 40 is taken for warn"), "{args}: {stderr}");
        assert!(stderr.lines().count() == 1 && stderr.contains("--level-map"), "{args}: {stderr}");
        assert_eq!(run("--level-map 40=error ").stderr, "", "{args}");
    }
    folder.run(&words("--fields %message n=2 a.log"), "").is(0, "{}\n");
}

#[test]
fn fields_can_be_named_for_any_use_and_for_no_other() {
    let record = "{\"when\":\"2025-03-01\",\"how\":2,\"what\":\"hi\"}\n";
    let named = "--time-field when,* --level-field how --message-field what --level-map 2=warn";
    run(&words(&format!("-p {named}")), record).is(0, "2025-03-01T00:00:00.000Z WARN  hi\n");
    run(&words("-c --message-field what %message=hi"), record).is(0, "1\n");
    for flag in ["--time-field a", "--level-field a", "--message-field a", "--level-map 1=info"] {
        run(&words(&format!("{flag} a=1")), record).says(2, "", "applies only with");
    }
    for (flag, cause) in [
        ("--level-map 1", "`1` is not VALUE=LEVEL"),
        ("--level-map 1=loud", "unknown level `loud`"),
        ("--level-map 1=info,1.0=warn", "`1.0` is given two levels"),
        ("--time-field a.*", "this path cannot have a `*`"),
        ("--message-field a,", "the list ends here"),
    ] {
        run(&words(&format!("-p {flag}")), record).says(2, "", cause);
    }
}

#[test]
fn explain_says_which_field_was_taken() {
    let record = "{\"reqId\":1,\"level\":3,\"remoteAddr\":\"\"}";
    let stdout = run(&["explain", "%level >= warn and %message co a"], record).stdout;
    assert!(
        stdout.contains("found \"error\"\n      the level is taken from `level`, which is 3\n"),
        "{stdout}"
    );
    assert!(stdout.contains("no field of the record holds a message"), "{stdout}");
    let stdout = run(&["explain", "%level = warn"], "{\"level\":40}").stdout;
    assert!(stdout.contains("which is 40; its meaning is a guess\n"), "{stdout}");
}

#[test]
fn a_named_field_keeps_its_loggers_scale_if_the_table_is_in_the_list() {
    let nextcloud = "{\"reqId\":\"a\",\"level\":4,\"remoteAddr\":\"b\"}";
    run(&words("--strict --level-field level,* --fields %level"), nextcloud)
        .is(0, "{\"%level\":\"critical\"}\n");
}

#[test]
fn of_several_inner_objects_one_that_is_kept_gives_the_names() {
    let record = r#"{"e":[{"level":"info","msg":"a"},{"level":"error","msg":"b"}]}"#;
    run(&words("--inside e --level error --fields %message"), record)
        .is(0, "{\"%message\":\"b\"}\n");
    run(&words("--inside e --fields %message"), record).is(0, "{\"%message\":\"a\"}\n");
}

#[test]
fn a_container_that_dies_before_its_first_record_still_shows_its_panic() {
    Folder::with(&[("pods/0.log", "2026-03-04T10:01:17Z stderr F panic: boom\n")])
        .run(&words("-p --level warn pods/"), "")
        .is(0, "2026-03-04T10:01:17.000Z -     panic: boom\n");
}

#[test]
fn a_containers_log_that_was_saved_with_crlf_is_joined() {
    let log =
        "2026-03-04T10:01:17Z stdout P {\"msg\":\"a\r\n2026-03-04T10:01:17Z stdout F b\"}\r\n";
    run(&words("--fields msg"), log).is(0, "{\"msg\":\"ab\"}\n");
}

#[test]
fn dockers_log_is_named_even_if_it_starts_with_plain_text() {
    let line = r#"{"log":"starting\n","stream":"stdout","time":"2026-03-04T10:01:17Z"}"#;
    run(&words("-p --level error"), line).says(1, "", "read that with --input container");
}

#[test]
fn a_mistyped_directory_draws_a_warning() {
    shop().run(&words("-p shpo/"), "").says(1, "", "there is no file `shpo/`");
    shop().run(&words("/api/ shop/pay.log.1.gz"), "").is(1, "");
}

#[cfg(unix)]
#[test]
fn a_files_name_cannot_forge_a_line() {
    Folder::with(&[("logs/a\nb", "{}")])
        .run(&words("-p -H logs/"), "")
        .is(0, "logs/a\\nb:-                        -\n");
}
