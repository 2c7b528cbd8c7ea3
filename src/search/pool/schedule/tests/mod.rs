//! The schedule's promises, each tried on many seeded orders in which threads could take their steps.

mod model;
mod simulation;

use fastrand::Rng;

use self::model::Input;
use self::simulation::Simulation;
use super::{Job, MIB, ReadMode, Role};
use crate::decode::BLOCK_SIZE;
use crate::search::source::InputKind;

const THREADS: [usize; 6] = [1, 2, 3, 4, 9, 32];
const ENDLESS: u64 = u64::MAX;

/// Searches of up to a dozen inputs of every kind, on any number of threads.
fn random_searches() -> impl Iterator<Item = (u64, Simulation)> {
    (0..1500).map(|seed| {
        let mut random = Rng::with_seed(seed);
        let inputs = (0..random.usize(..12)).map(|_| Input::random(&mut random)).collect();
        let mut search = Simulation::new(inputs, random.choice(THREADS).unwrap(), seed);
        search.may_stop_early = random.bool();
        search.threads_left = random.choice([0, 1, 2, usize::MAX, usize::MAX, usize::MAX]).unwrap();
        (seed, search)
    })
}

/// The same `inputs` on each number of threads, in several orders.
fn searches_of(inputs: &[Input]) -> impl Iterator<Item = (usize, Simulation)> {
    let runs = THREADS.into_iter().flat_map(|threads| (0..10).map(move |seed| (threads, seed)));
    runs.map(|(threads, seed)| (threads, Simulation::new(inputs.to_vec(), threads, seed)))
}

#[test]
fn every_search_ends_with_its_events_in_order() {
    for (seed, mut search) in random_searches() {
        search.run(|search| assert!(!search.has_forgotten_a_thread(), "seed {seed}"));
        assert!(search.has_ended(), "seed {seed} stalls: {:#?}", search.schedule);
        assert_eq!(search.delivered, search.world.expected_events(), "seed {seed}");
    }
}

#[test]
fn an_input_that_is_stopped_gets_no_more_work_and_holds_back_no_other() {
    for (seed, mut search) in random_searches() {
        let mut random = Rng::with_seed(seed);
        for input in search.world.inputs.iter_mut().filter(|_| random.bool()) {
            let stops_after = Some(seed as usize % 7);
            *input = Input { blocks: ENDLESS, fails: false, stops_after, ..*input };
        }
        search.run(|_| {});
        assert!(search.has_ended(), "seed {seed} stalls: {:#?}", search.schedule);
        assert_eq!(search.delivered, search.world.expected_events(), "seed {seed}");
        assert!(search.started.iter().all(|(job, _, current)| job.input() >= *current));
        let queue = &search.schedule.queue;
        assert_eq!((queue.current_size(), queue.later_size()), (0, 0), "seed {seed}");
    }
}

#[test]
fn work_stops_within_the_budgets_when_the_output_is_not_read() {
    for batch_size in [300, BLOCK_SIZE] {
        let long = Input::file(ENDLESS, batch_size);
        let packed = Input { read_mode: ReadMode::Serial, ..long };
        let short = Input::file(2, batch_size);
        let unfinished = Input { is_one_record: true, ..long };
        for (first, later) in [(long, long), (packed, packed), (long, short), (long, unfinished)] {
            let inputs = [vec![first], vec![later; 900]].concat();
            // Small batches take long to fill a budget, so they are tried in one order only.
            let step = if batch_size < BLOCK_SIZE { 20 } else { 1 };
            for (threads, mut search) in searches_of(&inputs).step_by(step) {
                search.sink_blocks_after = Some(5);
                // A block is counted before its batch is known, and a batch can double it.
                let most = |budget: usize| 2 * (budget + BLOCK_SIZE);
                search.run(|search| {
                    let [current, later] =
                        [true, false].map(|is| search.world.memory(|id| (id == 0) == is));
                    assert!(current <= most(threads.clamp(2, 10) * MIB), "{current} on {threads}");
                    assert!(later <= most(6 * MIB), "{later} on {threads}");
                    assert!(search.schedule.open.len() <= threads.min(20));
                    assert!(search.schedule.queue.end() <= 256);
                });
                assert_eq!((search.delivered.len(), search.running_jobs()), (5, 0));
            }
        }
    }
}

#[test]
fn later_inputs_cannot_use_up_the_memory_of_the_current_one() {
    let slow = Input { read_mode: ReadMode::Serial, guess_from: ENDLESS, ..Input::file(200, 1000) };
    let greedy = Input { stops_after: Some(1), ..Input::file(ENDLESS, 4 * BLOCK_SIZE) };
    for (threads, mut search) in searches_of(&[slow, greedy, greedy]) {
        let mut has_filled_up = false;
        search.run(|search| has_filled_up |= !search.schedule.has_room_ahead());
        assert!(search.has_ended() && search.delivered.len() == 202);
        assert_eq!(has_filled_up, threads > 1);
    }
}

#[test]
fn a_stream_is_not_touched_before_its_turn_nor_any_later_input_before_its_end() {
    for (seed, mut search) in random_searches() {
        search.run(|_| {});
        for &(job, role, current) in &search.started {
            let is_stream = |id: u64| !search.world.inputs[id as usize].kind.may_be_read_ahead();
            assert!(!(current..job.input()).any(is_stream), "seed {seed}: {job:?}");
            if let Job::Open(id) = job {
                assert!(!is_stream(id) || (id, role) == (current, Role::Caller), "seed {seed}");
            }
        }
    }
}

#[test]
fn all_that_an_idle_stream_has_given_is_delivered() {
    for idle_from in [1, 2, 3, 9] {
        let stream = Input { idle_from: Some(idle_from), ..Input::stream(ENDLESS) };
        for (may_stop_early, has_reader) in
            [(false, true), (true, true), (false, false), (true, false)]
        {
            for (threads, mut search) in searches_of(&[Input::file(5, 1000), stream]) {
                search.may_stop_early = may_stop_early;
                let workers = threads - 1 + usize::from(may_stop_early);
                search.threads_left = if has_reader { usize::MAX } else { workers };
                search.run(|_| {});
                assert_eq!(search.delivered, search.world.expected_events());
                assert!(search.running_jobs() == 1 && search.has_flushed());
                // A worker that waited on it could do nothing else.
                let is_by_worker =
                    |it: &(Job, Role, u64)| matches!(it, (Job::Read(1, _), Role::Worker, _));
                assert!(!search.started.iter().any(is_by_worker));
            }
        }
    }
}

#[test]
fn the_output_is_flushed_before_a_wait_for_a_stream_and_never_for_files() {
    for (seed, mut search) in random_searches() {
        search.run(|search| {
            let may_wait = search.caller_job().is_some_and(|job| search.world.may_wait(job));
            assert!(!may_wait || search.has_flushed(), "seed {seed}");
        });
        let has_stream = search.world.inputs.iter().any(|it| it.read_mode == ReadMode::Stream);
        assert_eq!(search.flushed.is_some(), has_stream, "seed {seed}");
    }
}

#[test]
fn a_stream_that_is_left_idle_holds_back_no_later_input() {
    let stream = Input { idle_from: Some(6), stops_after: Some(6), ..Input::stream(ENDLESS) };
    for (_, mut search) in searches_of(&[stream, Input::file(20, 1000), stream]) {
        search.run(|_| {});
        assert!(search.has_ended() && search.delivered.len() == 32);
    }
}

#[test]
fn a_caller_that_may_stop_early_leaves_files_to_the_workers() {
    for (threads, mut search) in searches_of(&[Input::file(50, 1000)]) {
        search.may_stop_early = true;
        search.run(|_| {});
        let is_own_read = |(job, role, _): &&(Job, Role, u64)| {
            matches!((job, role), (Job::Read(..), Role::Caller))
        };
        let own_reads = search.started.iter().filter(is_own_read).count();
        assert_eq!(own_reads, if threads == 1 { 50 } else { 2 });
    }
}

#[test]
fn a_small_search_starts_no_thread_and_a_large_one_uses_them_all() {
    let walked = Input { kind: InputKind::Walked, ..Input::file(1, 1000) };
    for (_, mut search) in searches_of(&[walked, walked]) {
        search.run(|_| {});
        assert_eq!(search.threads_started(), 0);
    }
    for inputs in [vec![Input::file(300, 1000)], vec![walked; 300]] {
        for (threads, mut search) in searches_of(&inputs).filter(|(threads, _)| *threads <= 4) {
            let mut most_at_once = 0;
            search.run(|search| most_at_once = most_at_once.max(search.running_jobs()));
            // The caller may have enough to do with delivering.
            assert!(search.threads_started() == threads - 1 && most_at_once >= threads - 1);
        }
    }
}
