//! The `jsonfilter` program, run as its users run it.
#![cfg(feature = "cli")]

mod answers;
#[cfg(unix)]
mod archives;
mod conformance;
mod containers;
mod context;
mod convert;
mod describe;
#[cfg(unix)]
mod directories;
#[cfg(target_os = "linux")]
mod escapes;
#[cfg(target_os = "linux")]
mod follow;
mod generated;
mod grep;
mod indexes;
mod input;
mod ldif_fields;
mod ldif_search;
mod logs;
mod lost_records;
#[cfg(target_os = "linux")]
mod many_files;
#[cfg(target_os = "linux")]
mod memory;
mod misread_filters;
mod omit;
mod order;
#[cfg(unix)]
mod pipes;
mod queries;
mod refusals;
mod rules;
mod snapshots;
#[cfg(target_os = "linux")]
mod spill;
mod strict;
mod support;
#[cfg(target_os = "linux")]
mod tables;
#[cfg(target_os = "linux")]
mod terminal;
mod text;
mod warnings;
mod without_filter;
mod wrappers;
mod zones;
