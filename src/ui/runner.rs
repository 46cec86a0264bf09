//! A worker for one kind of request. Busy code cannot be interrupted, so outdated work ends with its worker.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::worker::{Spawnable, WorkerBridge};
use yew::Callback;

use super::host;
use super::state::{Event, Job};
use super::worker::EngineWorker;
use crate::engine::{Engine, Request};

/// Outdated work may take this long in all to finish by itself, which is cheaper than a new worker.
const GRACE_MILLIS: f64 = 150.0;

struct Connection {
    worker: web_sys::Worker,
    bridge: WorkerBridge<EngineWorker>,
    _errors: EventListener,
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.terminate();
    }
}

pub(super) struct Runner {
    job: Job,
    send: Callback<Event>,
    connection: Option<Connection>,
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
            connection: None,
            local: Rc::default(),
            local_run: None,
            since: 0.0,
            grace: None,
        }
    }

    fn connect(&self) -> Option<Connection> {
        let (job, replies, errors, mut bridge) =
            (self.job, self.send.clone(), self.send.clone(), None);
        let mut spawner = EngineWorker::spawner();
        spawner.callback(move |(reply, is_last)| replies.emit(Event::Replied(job, reply, is_last)));
        let worker = host::spawn(&mut |url| bridge = Some(spawner.spawn_with_loader(&url))).ok()?;
        let _errors = EventListener::new(&worker, "error", move |_| {
            errors.emit(Event::WorkerFailed(job))
        });
        Some(Connection {
            worker,
            bridge: bridge?,
            _errors,
        })
    }

    pub(super) fn start(&mut self, request: Request, in_worker: bool) {
        (self.since, self.grace) = (host::now(), None);
        if !in_worker {
            let (job, send, engine) = (self.job, self.send.clone(), Rc::clone(&self.local));
            self.local_run = Some(Timeout::new(0, move || {
                let last = engine.borrow_mut().answer(request, &mut |reply| {
                    send.emit(Event::Replied(job, reply, false))
                });
                send.emit(Event::Replied(job, last, true));
            }));
            return;
        }
        self.connection = self.connection.take().or_else(|| self.connect());
        match &self.connection {
            Some(connection) => connection.bridge.send(request),
            None => self.send.emit(Event::WorkerFailed(self.job)),
        }
    }

    /// Starts or stops the countdown for the running request.
    pub(super) fn set_outdated(&mut self, is_outdated: bool) {
        let (job, send, deadline) = (self.job, self.send.clone(), self.since + GRACE_MILLIS);
        let countdown = || {
            Timeout::new((deadline - host::now()) as u32, move || {
                send.emit(Event::Abandoned(job))
            })
        };
        self.grace = is_outdated.then(|| self.grace.take().unwrap_or_else(countdown));
    }

    pub(super) fn stop(&mut self) {
        (self.connection, self.local_run, self.grace) = (None, None, None);
    }
}
