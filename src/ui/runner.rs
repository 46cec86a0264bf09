//! Runs the requests of one job. Busy code cannot be interrupted, so outdated work ends with its
//! worker.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::timers::callback::Timeout;

use yew::Callback;

use super::host;
use super::state::{Event, Job};
use super::worker::Worker;
use crate::engine::{Engine, Request};

/// Outdated work may take this long in all to finish by itself, which is cheaper than a new worker.
const GRACE_MILLIS: f64 = 150.0;

pub(super) struct Runner {
    job: Job,
    send: Callback<Event>,
    worker: Option<Worker>,
    /// The engine for when workers fail.
    local: Rc<RefCell<Engine>>,
    local_run: Option<Timeout>,
    /// When the running request was sent.
    since: f64,
    grace: Option<Timeout>,
}

impl Runner {
    pub(super) fn new(job: Job, send: Callback<Event>) -> Self {
        Self {
            job,
            send,
            worker: None,
            local: Rc::default(),
            local_run: None,
            since: 0.0,
            grace: None,
        }
    }

    fn spawn(&self) -> Option<Worker> {
        let job = self.job;
        let replies = self.send.clone();
        let failures = self.send.clone();
        Worker::spawn(
            move |reply, is_last| replies.emit(Event::Replied(job, reply, is_last)),
            move || failures.emit(Event::WorkerFailed(job)),
        )
    }

    pub(super) fn start(&mut self, request: Request, in_worker: bool) {
        self.since = host::now();
        self.grace = None;
        if !in_worker {
            let job = self.job;
            let send = self.send.clone();
            let engine = Rc::clone(&self.local);
            self.local_run = Some(Timeout::new(0, move || {
                let last = engine.borrow_mut().answer(request, &mut |reply| {
                    send.emit(Event::Replied(job, reply, false))
                });
                send.emit(Event::Replied(job, last, true));
            }));
            return;
        }
        self.worker = self.worker.take().or_else(|| self.spawn());
        if self
            .worker
            .as_ref()
            .is_none_or(|worker| worker.send(&request).is_err())
        {
            self.send.emit(Event::WorkerFailed(self.job));
        }
    }

    /// Starts or stops the countdown for the running request.
    pub(super) fn set_outdated(&mut self, is_outdated: bool) {
        let job = self.job;
        let send = self.send.clone();
        let deadline = self.since + GRACE_MILLIS;
        let countdown = || {
            Timeout::new((deadline - host::now()) as u32, move || {
                send.emit(Event::Abandoned(job))
            })
        };
        self.grace = is_outdated.then(|| self.grace.take().unwrap_or_else(countdown));
    }

    pub(super) fn stop(&mut self) {
        self.worker = None;
        self.local_run = None;
        self.grace = None;
    }
}
