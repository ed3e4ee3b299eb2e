//! Following files while loggers add to them, whichever view is on screen.

use std::collections::HashMap;
use std::time::Duration;

use bancada_import::{Follower, Update};
use bancada_session::Data;

use super::sources::path_of;
use super::{Message, Subject, edit_entry};
use crate::problem::Outcome;
use crate::view::Context;
use crate::workspace::Derived;

const PAUSE: Duration = Duration::from_millis(500);

pub enum News {
    Due,
    Polled(Outcome<Vec<(Followed, Update)>>),
}

pub struct Followed {
    entry: Data,
    follower: Follower,
}

#[derive(Default)]
pub struct Following {
    /// Empty while they are away being polled.
    resting: Vec<Followed>,
    /// Whether a pause or a poll is under way.
    is_busy: bool,
    /// By data set: why its file cannot be read just now.
    troubles: HashMap<String, String>,
}

pub fn toggle(cx: &mut Context<Message>) -> Outcome {
    let follow = !Subject::needed(cx.workspace)?.entry.follow;
    // A file that grows has no lasting checksum.
    edit_entry(cx, if follow { "follow the file" } else { "stop following" }, |entry| {
        (entry.follow, entry.checksum) = (follow, None);
    })
}

impl Following {
    pub fn trouble(&self, entry: &Data) -> Option<&String> {
        self.troubles.get(&entry.name).filter(|_| entry.follow)
    }

    /// Sets the next poll going, if any file is followed. Otherwise nothing runs at all.
    pub fn keep_up(&mut self, cx: &mut Context<Message>) {
        if !self.is_busy && cx.workspace.session().data.iter().any(|entry| entry.follow) {
            self.is_busy = true;
            cx.after(PAUSE, Message::Following(News::Due));
        }
    }

    pub fn receive(&mut self, news: News, cx: &mut Context<Message>) {
        match news {
            News::Due => self.poll(cx),
            News::Polled(polled) => {
                for (followed, update) in polled.unwrap_or_default() {
                    // The settings may have changed during the poll.
                    if cx.workspace.session().data.contains(&followed.entry) {
                        self.take(&followed.entry, update, cx);
                        self.resting.push(followed);
                    }
                }
                self.is_busy = false;
                self.keep_up(cx);
            }
        }
    }

    fn poll(&mut self, cx: &mut Context<Message>) {
        let mut resting = std::mem::take(&mut self.resting);
        let is_read =
            |entry: &Data| cx.workspace.loaded(&entry.name).is_some_and(|loaded| loaded.job().is_none());
        let entries = cx.workspace.session().data.iter().filter(|entry| entry.follow && is_read(entry));
        let followed: Vec<_> = entries
            .filter_map(|entry| match resting.iter().position(|followed| followed.entry == *entry) {
                Some(index) => Some(resting.swap_remove(index)),
                None => Some(Followed {
                    entry: entry.clone(),
                    follower: Follower::new(path_of(entry)?, entry.import.clone()),
                }),
            })
            .collect();
        let work = move |job: &crate::jobs::Job<Message>| {
            let poll = |mut followed: Followed| {
                let update = followed.follower.poll(job);
                (followed, update)
            };
            Ok(followed.into_iter().map(poll).collect())
        };
        cx.spawn_quietly(work, |polled| Message::Following(News::Polled(polled)));
    }

    fn take(&mut self, entry: &Data, update: Update, cx: &mut Context<Message>) {
        match update {
            Update::Unchanged => {}
            Update::Changed(set) => {
                self.troubles.remove(&entry.name);
                let before =
                    cx.workspace.loaded(&entry.name).and_then(Derived::value).map(|loaded| loaded.set.rows());
                if let Some(before) = before.filter(|&before| set.rows() < before) {
                    cx.say(format!(
                        "{} has started again: it had {before} rows, and has {}.",
                        entry.name,
                        set.rows()
                    ));
                }
                cx.workspace.supply(&entry.name, entry.loaded(*set));
            }
            Update::Unreadable(error) => drop(self.troubles.insert(entry.name.clone(), error.to_string())),
        }
    }
}
