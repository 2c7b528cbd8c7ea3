//! `--follow`, on real files and in real time.

use std::fs::{self, File};
use std::io::Write;
use std::os::unix::fs::symlink;
use std::process::Child;
use std::sync::mpsc::Receiver;
use std::thread;
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process};

use crate::support::{Folder, PATIENCE, finish, jsonfilter, lines, run, words};

/// The program, following in a folder.
struct Follower<'a> {
    folder: &'a Folder,
    child: Option<Child>,
    stdout: Receiver<String>,
    stderr: Receiver<String>,
}

fn records(numbers: impl IntoIterator<Item = u32>) -> String {
    numbers.into_iter().map(|n| format!("{{\"n\":{n}}}\n")).collect()
}

fn gzip(text: &str) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(text.as_bytes()).unwrap();
    packer.finish().unwrap()
}

fn follow<'a>(folder: &'a Folder, args: &str) -> Follower<'a> {
    let mut command = jsonfilter(&[&["--follow"], &words(args)[..]].concat());
    let mut child = command.current_dir(folder.path()).spawn().unwrap();
    let (stdout, stderr) =
        (lines(child.stdout.take().unwrap()), lines(child.stderr.take().unwrap()));
    Follower { folder, child: Some(child), stdout, stderr }
}

impl Follower<'_> {
    fn append(&self, name: &str, bytes: impl AsRef<[u8]>) -> &Self {
        let file = File::options().create(true).append(true).open(self.folder.path().join(name));
        file.unwrap().write_all(bytes.as_ref()).unwrap();
        self
    }

    fn shell(&self, script: &str) -> &Self {
        let mut command = std::process::Command::new("sh");
        assert!(
            command
                .args(["-ec", script])
                .current_dir(self.folder.path())
                .status()
                .unwrap()
                .success()
        );
        self
    }

    /// Waits for these lines, which must be the next.
    #[track_caller]
    fn prints(&self, expected: &str) -> &Self {
        for line in expected.lines() {
            assert_eq!(self.stdout.recv_timeout(PATIENCE).as_deref(), Ok(line));
        }
        self
    }

    #[track_caller]
    fn says(&self, part: &str) -> &Self {
        let message = self.stderr.recv_timeout(PATIENCE).unwrap();
        assert!(message.contains(part), "{message}");
        self
    }

    /// The paths of the files that it has open.
    fn open_files(&self) -> Vec<String> {
        let open = fs::read_dir(format!("/proc/{}/fd", self.child.as_ref().unwrap().id())).unwrap();
        open.flatten()
            .flat_map(|it| it.path().read_link())
            .map(|it| it.display().to_string())
            .collect()
    }

    /// Checks that it ends with this status, and has nothing more to print or say.
    #[track_caller]
    fn ends(mut self, status: i32) {
        assert_eq!(finish(self.child.take().unwrap()).status, status);
        assert_eq!(Vec::from_iter(self.stdout.iter().chain(&self.stderr)), [""; 0]);
    }

    fn interrupt(&self) -> &Self {
        kill_process(Pid::from_child(self.child.as_ref().unwrap()), Signal::INT).unwrap();
        self
    }

    /// The same after an interrupt. A copy is judged within a second or so, so a repeat would show by then.
    #[track_caller]
    fn has_no_more(self) {
        thread::sleep(Duration::from_millis(1500));
        self.interrupt();
        self.ends(130);
    }
}

impl Drop for Follower<'_> {
    fn drop(&mut self) {
        self.child.iter_mut().for_each(|child| _ = child.kill());
    }
}

#[test]
fn a_log_goes_through_every_rotation_with_its_names_and_lines() {
    let folder = Folder::with(&[("d/app.log", &records([1]))]);
    let it = follow(&folder, "-Hn d/");
    it.prints("d/app.log:1:{\"n\":1}").append("d/app.log", "{\"n\":");
    it.append("d/other", records([2])).prints("d/other:1:{\"n\":2}");
    it.shell("mv d/app.log d/app.log.1; echo '3}' >> d/app.log.1; echo '{\"n\":4}' > d/app.log");
    it.prints("d/app.log:2:{\"n\":3}\nd/app.log:1:{\"n\":4}");
    it.shell("gzip d/app.log.1; echo '{\"n\":5}' >> d/app.log; cp d/app.log d/app.log.1");
    it.shell("echo '{\"n\":66666666666666}' > d/app.log");
    it.prints("d/app.log:2:{\"n\":5}\nd/app.log:1:{\"n\":66666666666666}");
    it.shell("mkdir d/new; cp d/other d/new/").prints("d/new/other:1:{\"n\":2}");
    it.has_no_more();
}

#[test]
fn a_copy_is_known_even_if_it_takes_the_name_or_the_place_of_an_older_one() {
    let folder = Folder::with(&[("d/a.log", &records([1])), ("d/a.log.1", &records([2]))]);
    let it = follow(&folder, "d/");
    it.prints(&records([1, 2])).shell("mv d/a.log.1 d/a.log.2; cp d/a.log d/a.log.1; : > d/a.log");
    it.append("d/a.log", records([3]))
        .prints(&records([3]))
        .shell("cp d/a.log d/a.log.1; : > d/a.log");
    it.append("d/a.log", records([4]))
        .prints(&records([4]))
        .shell("cp d/a.log d/a.log.bak; sleep 1.5");
    it.append("d/a.log", records([5])).prints(&records([5])).shell("cat d/a.log 1<> d/a.log.bak");
    it.has_no_more();
}

#[test]
fn a_new_log_is_read_whole_though_it_says_just_what_the_old_ones_did() {
    let folder = Folder::with(&[("d/a.log", &records([1])), ("d/a.log.1", &records([1]))]);
    let it = follow(&folder, "d/");
    it.prints(&records([1, 1]))
        .shell("mv d/a.log d/a.log.0")
        .append("d/a.log", records([1]))
        .prints(&records([1]));
    it.has_no_more();
}

#[test]
fn an_archive_is_waited_for_and_read_once() {
    let folder = Folder::with(&[("x", &records(0..2000)), ("d/a", &records([7]))]);
    let it = follow(&folder, "d/");
    it.prints(&records([7]))
        .shell("tar -cf x.tar x; (head -c 9000 x.tar; sleep 2; tail -c +9001 x.tar) > d/x.tar");
    it.prints(&records(0..2000))
        .shell("gzip -k d/x.tar; sleep 1.5; tar -rf d/x.tar x")
        .says("d/x.tar has grown");
    it.has_no_more();
}

#[test]
fn text_after_a_files_first_record_is_kept_by_a_level() {
    let folder = Folder::with(&[("d/a", "starting\n")]);
    let it = follow(&folder, "--invalid match --level warn d/");
    let later = "{\"level\":\"error\"}\npanic\n";
    it.says("left out").append("d/a", later).prints(later);
}

#[test]
fn a_file_operand_is_waited_for_and_its_copy_is_found_beside_it() {
    let folder = Folder::with(&[]);
    let it = follow(&folder, "app.log");
    it.says("warning: app.log does not exist yet")
        .append("app.log", records([1]))
        .prints(&records([1]));
    folder.write("app.log.1", records([1, 2]));
    folder.write("app.log", records([3]));
    it.prints(&records([2, 3])).shell(": > app.log").says("warning: app.log was truncated");
    it.append("app.log", records([4])).prints(&records([4]));
    it.has_no_more();
}

#[test]
fn a_removed_file_is_read_on_and_then_closed_with_its_half_line() {
    let folder = Folder::with(&[("d/a", &records([1]))]);
    let mut writer = File::options().append(true).open(folder.path().join("d/a")).unwrap();
    let it = follow(&folder, "d/");
    it.prints(&records([1])).shell("rm d/a");
    writer.write_all(b"{\"n\":2}\n{\"n\":").unwrap();
    it.prints(&records([2])).says("d/a:3:6: the JSON is cut short");
    let began = Instant::now();
    while it.open_files().iter().any(|path| path.ends_with("(deleted)")) {
        assert!(began.elapsed() < PATIENCE);
        thread::sleep(Duration::from_millis(20));
    }
    it.interrupt().says("1 invalid record in all");
    it.ends(130);
}

#[test]
fn a_containers_link_may_dangle_and_its_pieces_outlive_a_rotation() {
    let cri = |rest: &str| format!("2026-03-04T10:01:17Z stdout {rest}\n");
    let folder = Folder::with(&[("pods/a/0.log", &cri("F {\"n\":1}")), ("links/.keep", "")]);
    symlink("../pods/a/0.log", folder.path().join("links/a.log")).unwrap();
    let it = follow(&folder, "-H links/");
    it.prints("links/a.log:{\"n\":1}").shell("mv pods/a/0.log pods/a/0.log.1");
    it.append("pods/a/0.log.1", cri("F {\"n\":2}") + &cri("P {\"n\":"))
        .prints("links/a.log:{\"n\":2}");
    it.append("pods/a/0.log", cri("F 3}")).prints("links/a.log:{\"n\":3}");
    folder.write("pods/a/1.log", cri("F {\"n\":4}"));
    it.shell("ln -s ../pods/a/1.log links/new").prints("links/new:{\"n\":4}");
    it.shell("mv links/new links/a.log; sleep 0.5").append("pods/a/1.log", cri("F {\"n\":5}"));
    it.prints("links/a.log:{\"n\":5}");
    it.has_no_more();
}

#[test]
fn what_appears_is_read_once_it_is_whole_and_only_if_it_is_new() {
    let folder = Folder::with(&[("d/a", &records(0..50))]);
    let (it, packed) = (follow(&folder, "-g !*.txt d/"), gzip(&records(50..99)));
    it.prints(&records(0..50)).append("d/b.gz", &packed[..40]).append("d/c.txt", records([7]));
    // It starts alike, but is shorter than all that was read.
    it.append("d/alike", records(0..2)).prints(&records(0..2));
    it.append("d/b.gz", &packed[40..]).prints(&records(50..99));
    let mut zip = zip::ZipWriter::new_stream(Vec::new());
    zip.start_file("a", zip::write::SimpleFileOptions::default()).unwrap();
    zip.write_all(records(0..51).as_bytes()).unwrap();
    it.append("d/a.zip", zip.finish().unwrap().into_inner()).prints(&records([50]));
    it.shell("echo '{\"n\":100}' > x; tar -czf d/x.tgz x").prints(&records([100]));
    it.has_no_more();
}

#[test]
fn a_file_of_text_draws_a_warning_at_the_first_pause_and_is_searched_once_it_has_a_record() {
    let folder = Folder::with(&[("d/a", "starting\n")]);
    let it = follow(&folder, "--invalid pass -n d/");
    it.says("no record was found in 1 file: d/a")
        .append("d/a", records([1]))
        .prints("1:starting\n2:{\"n\":1}");
    it.has_no_more();
}

#[test]
fn a_panic_after_old_records_is_not_kept_waiting_by_a_window() {
    let folder = Folder::with(&[("a.log", "{\"time\":\"2020-01-01T00:00:00Z\"}\npanic: 1\n")]);
    let it = follow(&folder, "--invalid match --since 1h a.log");
    it.prints("panic: 1").append("a.log", "panic: 2\n").prints("panic: 2");
    it.has_no_more();
}

#[test]
fn last_and_merge_shape_the_first_part_and_the_limit_counts_what_is_printed() {
    let at = |seconds: &[u32]| -> String {
        seconds.iter().map(|it| format!("{{\"time\":\"2026-03-04T10:00:{it}Z\"}}\n")).collect()
    };
    let folder = Folder::with(&[("d/a", &at(&[11, 13, 15])), ("d/b", &at(&[12, 14]))]);
    let it = follow(&folder, "--merge --last 2 -m 5 d/");
    it.prints(&at(&[14, 15])).append("d/b", at(&[19, 18, 17, 16])).prints(&at(&[16, 17, 18]));
    it.ends(0);
    let it = follow(&folder, "-m 4 d/");
    it.prints(&at(&[11, 13, 15, 12]));
    it.ends(0);
}

#[test]
fn last_0_does_not_read_what_is_there() {
    let folder = Folder::with(&[("a.log", &records([1]))]);
    folder.make_endless("a.log");
    let it = follow(&folder, "--last 0 -q n>0 a.log b.log");
    it.says("b.log does not exist yet");
    // Nothing shows whether it has ended too soon.
    thread::sleep(Duration::from_millis(300));
    assert!(it.open_files().iter().any(|path| path.ends_with("a.log")));
    it.append("a.log", records([2]));
    it.ends(0);
}

#[test]
fn a_pipe_is_read_beside_the_files_and_alone_it_ends_the_search() {
    run(&words("--follow --last 2 n>0"), records(1..9)).is(0, &records(7..9));
    let folder = Folder::with(&[("a.log", &records([1]))]);
    let mut it = follow(&folder, "n>0 - a.log");
    let mut stdin = it.child.as_mut().unwrap().stdin.take().unwrap();
    stdin.write_all(b"{\"n\":").unwrap();
    it.prints(&records([1])).append("a.log", records([2])).prints(&records([2]));
    stdin.write_all(b"3}").unwrap();
    drop(stdin);
    it.prints(&records([3])).append("a.log", records([4])).prints(&records([4]));
    it.has_no_more();
}

#[test]
fn it_ends_when_its_reader_leaves_though_nothing_more_is_written() {
    let mut child = jsonfilter(&words("--follow examples/logs.ndjson")).spawn().unwrap();
    std::io::Read::read_exact(&mut child.stdout.take().unwrap(), &mut [0]).unwrap();
    finish(child).is(0, "");
}

#[test]
fn its_own_output_is_not_followed() {
    let folder = Folder::with(&[("d/a", &records([1])), ("d/out", "")]);
    let mut command = jsonfilter(&words("--follow -H -m 2 --invalid match d/"));
    let out = File::create(folder.path().join("d/out")).unwrap();
    let child = command.current_dir(folder.path()).stdout(out).spawn().unwrap();
    thread::sleep(Duration::from_millis(500));
    folder.write("d/b", records([2]));
    finish(child).is(0, "");
    assert_eq!(
        fs::read_to_string(folder.path().join("d/out")).unwrap(),
        "d/a:{\"n\":1}\nd/b:{\"n\":2}\n"
    );
}

#[test]
fn a_thousand_files_need_few_descriptors_and_any_of_them_may_be_rotated() {
    let folder = Folder::with(&[]);
    (0..1000).for_each(|n| folder.write(&format!("d/{n:03}"), records([n])));
    let it = follow(&folder, "d/");
    it.prints(&records(0..1000));
    assert!((200..220).contains(&it.open_files().len()));
    it.shell("echo '{\"n\":1000}' >> d/000; mv d/000 d/000.1; gzip d/001").prints(&records([1000]));
    it.has_no_more();
}

#[test]
fn what_needs_an_end_is_refused() {
    for flags in [
        "-c",
        "-l",
        "--count-by a",
        "--histogram 1m",
        "--describe a",
        "--sort-by a",
        "--until 1m",
        "--sorted --since 1m",
    ] {
        let message = format!("--follow cannot be used with {}, ", words(flags)[0]);
        run(&words(&format!("--follow {flags} a=1")), "").says(2, "", &message);
    }
}

#[test]
fn the_flag_of_tail_gets_help() {
    for path in ["examples/logs.ndjson", "examples", "missing.log"] {
        run(&["-f", path], "").says(2, "", "use --follow");
    }
    assert!(!run(&["-f", "missing.json"], "").stderr.contains("--follow"));
}
