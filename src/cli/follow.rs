//! `--follow`: a search that pauses where another would end, and gives then what that would give.

use std::mem::{Discriminant, discriminant};
use std::time::Duration;
use std::{process, thread};

use jsonfilter::formats::Caveat;
use jsonfilter::searches::Stopper;
use jsonfilter::{Path, Searcher};

use super::args::SearchArgs;
use super::console::Console;
use super::report::Report;
use super::request::Request;
use super::stdout::WriteError;
use super::{Status, caveats};

/// Goes on until an interrupt, which it notes in `console`, or until enough has been printed.
pub fn run(
    args: &SearchArgs,
    request: &Request,
    searcher: &Searcher,
    report: &mut Report,
    console: &mut Console,
) -> Result<(), WriteError> {
    let follow = request.inputs.follow().start_at_ends(args.order.last == Some(0));
    let stopper = follow.stopper();
    stop_at_interrupt(stopper.clone());
    let (mut search, mut told) = (searcher.follow(follow), ToldCaveats::default());
    let written = loop {
        let written = report.take_turns(&mut search, console).and_then(|()| report.pause(console));
        let warnings = told.warnings(search.caveats(), report, args, request.query.inside.as_ref());
        let written = written.and(console.warn_all(warnings)).and(console.out.check_reader());
        if written.is_err() || report.is_over() || !search.wait() {
            break written;
        }
    };
    console.is_interrupted = stopper.is_stopped();
    report.finish(written, console)
}

/// If this fails, an interrupt ends the program at once, as it does without `--follow`.
fn stop_at_interrupt(stopper: Stopper) {
    let _ = ctrlc::set_handler(move || {
        // The search cannot end while no one reads its output, so a second interrupt does not wait for
        // long. It waits a little, since `timeout` sends two at once.
        if stopper.is_stopped() {
            thread::sleep(Duration::from_secs(1));
            process::exit(Status::Interrupted as i32);
        }
        stopper.stop();
    });
}

/// The kinds of caveat that have had their warning. Their counts go on growing.
#[derive(Default)]
struct ToldCaveats(Vec<Discriminant<Caveat>>);

impl ToldCaveats {
    fn warnings(
        &mut self,
        found: Vec<Caveat>,
        report: &Report,
        args: &SearchArgs,
        inside: Option<&Path>,
    ) -> Vec<String> {
        let mut new = caveats::with_passed_text(found, report, args);
        new.retain(|caveat| !self.0.contains(&discriminant(caveat)));
        self.0.extend(new.iter().map(discriminant));
        new.iter().filter_map(|caveat| caveats::warning(caveat, inside)).collect()
    }
}
