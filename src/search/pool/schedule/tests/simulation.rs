//! A search with made-up threads. Each does what the pool's would, one step at a time, and a seed
//! decides whose step is next.

use fastrand::Rng;

use super::model::{Event, Input, World};
use crate::search::pool::schedule::{Goal, Job, Role, Schedule, Sleeper, Sleepers, Ticket};

pub(super) struct Simulation {
    pub(super) schedule: Schedule,
    pub(super) world: World,
    pub(super) delivered: Vec<Event>,
    /// How many events had been delivered when the sink was last told to flush, if it has been.
    pub(super) flushed: Option<usize>,
    /// Each job that was started, by whom, and which input was current then.
    pub(super) started: Vec<(Job, Role, u64)>,
    /// If set, the sink blocks for ever once it has had so many events.
    pub(super) sink_blocks_after: Option<usize>,
    pub(super) may_stop_early: bool,
    /// How many more threads the system lets be started.
    pub(super) threads_left: usize,
    thread_count: usize,
    threads: Vec<(Role, Activity)>,
    sleepers: Sleepers,
    goal: Goal,
    random: Rng,
}

#[derive(Clone, Copy)]
enum Activity {
    Awake,
    Running(Job, Ticket),
    Asleep(Sleeper),
    Gone,
}

impl Simulation {
    pub(super) fn new(inputs: Vec<Input>, thread_count: usize, seed: u64) -> Simulation {
        Simulation {
            schedule: Schedule::new(),
            world: World::new(inputs),
            delivered: Vec::new(),
            flushed: None,
            started: Vec::new(),
            sink_blocks_after: None,
            may_stop_early: false,
            threads_left: usize::MAX,
            thread_count,
            threads: vec![(Role::Caller, Activity::Awake)],
            sleepers: Sleepers::default(),
            goal: Goal::NextInput,
            random: Rng::with_seed(seed),
        }
    }

    /// Runs until the search ends, or no thread can move. `check` is called after each step.
    pub(super) fn run(&mut self, mut check: impl FnMut(&Simulation)) {
        for _ in 0..1_000_000 {
            let can_move = |thread: &usize| match self.threads[*thread] {
                (Role::Caller, Activity::Awake) => {
                    self.sink_blocks_after != Some(self.delivered.len())
                }
                (_, Activity::Awake) => true,
                (_, Activity::Running(job, _)) => !self.world.never_ends(job),
                (_, Activity::Asleep(_) | Activity::Gone) => false,
            };
            let movable: Vec<usize> = (0..self.threads.len()).filter(can_move).collect();
            let Some(thread) = self.random.choice(movable).filter(|_| !self.has_ended()) else {
                return;
            };
            self.step(thread);
            check(self);
        }
        panic!("the work never stops");
    }

    pub(super) fn has_ended(&self) -> bool {
        matches!(self.threads[0].1, Activity::Gone)
    }

    pub(super) fn running_jobs(&self) -> usize {
        self.threads.iter().filter(|(_, it)| matches!(it, Activity::Running(..))).count()
    }

    /// Whether a thread sleeps though it has a job, with none awake that could pass the word on.
    pub(super) fn has_forgotten_a_thread(&self) -> bool {
        let is_forgotten = |&(role, activity): &(Role, Activity)| {
            matches!(activity, Activity::Asleep(_)) && self.schedule.next_job(role).is_some()
        };
        self.threads.iter().any(is_forgotten)
            && !self.threads.iter().any(|(_, activity)| matches!(activity, Activity::Awake))
    }

    pub(super) fn has_flushed(&self) -> bool {
        self.flushed == Some(self.delivered.len())
    }

    pub(super) fn caller_job(&self) -> Option<Job> {
        if let Activity::Running(job, _) = self.threads[0].1 { Some(job) } else { None }
    }

    pub(super) fn threads_started(&self) -> usize {
        self.threads.len() - 1
    }

    /// All that a thread does from taking the lock to releasing it.
    fn step(&mut self, thread: usize) {
        let (role, activity) = self.threads[thread];
        if let Activity::Running(job, ticket) = activity
            && self.schedule.still_wants(ticket)
        {
            self.schedule.finish(ticket, self.world.finish(job));
        }
        let activity = match role {
            Role::Caller if self.schedule.has_reached(self.goal) => self.deliver(),
            _ => self.choose(role),
        };
        // As in the pool, a thread wakes the others before it counts as asleep.
        self.wake_others();
        if let Activity::Asleep(sleeper) = activity {
            self.sleepers.add(sleeper);
        }
        self.threads[thread].1 = activity;
    }

    fn deliver(&mut self) -> Activity {
        let Some(input) = self.schedule.current_input() else { return Activity::Gone };
        let is_over = match std::mem::replace(&mut self.goal, Goal::NextEvent) {
            Goal::NextInput => self.world.inputs[input as usize].stops_after == Some(0),
            Goal::NextEvent => {
                let (event, size, is_last) = self.world.take_event(input);
                self.schedule.deliver(size);
                self.delivered.push(event);
                is_last
            }
        };
        if is_over {
            self.schedule.end_current_input();
            self.world.close(input);
            self.goal = Goal::NextInput;
        }
        Activity::Awake
    }

    fn choose(&mut self, role: Role) -> Activity {
        if role == Role::Caller {
            self.start_threads();
        }
        let job = self.schedule.next_job(role);
        if role == Role::Caller && !self.has_flushed() && self.schedule.may_block(job) {
            self.flushed = Some(self.delivered.len());
            return Activity::Awake;
        }
        match (job, role) {
            (Some(job), _) => {
                self.started.push((job, role, self.schedule.queue.current()));
                self.world.start(job);
                Activity::Running(job, self.schedule.start(job))
            }
            (None, Role::Caller) => Activity::Asleep(Sleeper::Caller(self.goal)),
            (None, Role::Worker) => Activity::Asleep(Sleeper::Worker),
            (None, Role::Reader(input)) if self.schedule.is_open(input) => {
                Activity::Asleep(Sleeper::Reader(input))
            }
            (None, Role::Reader(_)) => Activity::Gone,
        }
    }

    fn start_threads(&mut self) {
        let mut spawn = |role| {
            let Some(left) = self.threads_left.checked_sub(1) else { return false };
            self.threads.push((role, Activity::Awake));
            self.threads_left = left;
            true
        };
        if self.schedule.wants_workers() {
            let spawn_worker = || spawn(Role::Worker);
            self.schedule.start_workers(self.thread_count, self.may_stop_early, spawn_worker);
        }
        self.schedule.start_reader(|input| spawn(Role::Reader(input)));
    }

    fn wake_others(&mut self) {
        for sleeper in self.sleepers.take_needed(&self.schedule) {
            let mut activities = self.threads.iter_mut().map(|(_, activity)| activity);
            let asleep = activities.find(|it| matches!(it, Activity::Asleep(it) if *it == sleeper));
            *asleep.expect("it is not asleep") = Activity::Awake;
        }
    }
}
