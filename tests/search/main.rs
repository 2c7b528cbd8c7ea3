//! Searching, through the public API.

mod arrays;
mod containers;
mod context;
mod counts;
mod damage;
mod directories;
mod files;
mod formats;
mod forms;
mod inputs;
mod ldap;
mod ldap_values;
mod ldif;
mod limits;
mod lines;
mod live;
mod prefilter;
mod properties;
mod ready_made_sinks;
mod sinks;
mod slices;
mod sorted;
mod support;
mod text;
mod wrappers;
