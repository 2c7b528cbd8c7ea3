//! Searching any number of inputs on one pool of threads, with the results in order.
//!
//! A [`Searcher`] collects the settings, and a [`Search`] runs them. The work has five parts:
//!
//! | part | its job |
//! |---|---|
//! | `plan` | checks and resolves the settings, once |
//! | `source` | finds the inputs, in directories and archives, and opens them |
//! | `follow` | makes inputs of what is added to files, if those are followed |
//! | `pool` | has threads read the inputs and turn them into batches |
//! | `deliver` | takes the batches in input order, and tells the sink |
//!
//! The earlier parts hand `Event`s to `deliver`. They work ahead of it, so they also ask its
//! `DeliveryOptions` which records to keep, and its `Demand` whether to read on.

mod deliver;
mod error;
mod follow;
mod plan;
mod pool;
mod running;
mod searcher;
mod source;
mod turn;

pub use deliver::{FnSink, InvalidRecord, Notice, Record, Sink, WriteSink, from_fn, from_writer};
pub use error::SearchError;
pub use follow::{Follow, Stopper};
pub use running::Search;
pub use searcher::Searcher;
pub use source::{Glob, GlobError, Input, Walk};
pub use turn::Turn;
