//! Runs the stages over any number of inputs on one pool of threads, with the results in order.
//!
//! An input is read in blocks that ignore where records end. A worker guesses where the first
//! record of its block starts, and frames, judges and renders the rest. The blocks of an input are
//! then joined in order: what lies across each seam is framed, and a worker's batch is kept only if
//! its guess proves right. So threads change the speed and nothing else.
//!
//! `turns` is the way in. `pool` has the threads, `schedule` picks their next `task`, and `worker`
//! does it, as the `setup` says. Finished batches wait in `order` until `delivery` tells the sink,
//! with the `presenter` adding any `context`.

mod context;
mod delivery;
mod error;
mod join;
mod lane;
mod notice;
mod open;
mod order;
mod pool;
mod presenter;
mod record;
mod schedule;
mod seams;
mod searcher;
mod setup;
mod shared_file;
mod sink;
mod sorted;
mod task;
mod trial;
mod turns;
mod worker;

use self::setup::Setup;

pub use error::SearchError;
pub use notice::Notice;
pub use record::{InvalidRecord, Record};
pub use searcher::Searcher;
pub use sink::Sink;
pub use turns::{Search, Turn};
