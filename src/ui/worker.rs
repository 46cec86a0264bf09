//! The engine as a gloo worker.

use gloo::worker::{HandlerId, Worker, WorkerScope};

use crate::engine::{Engine, Reply, Request};

pub(super) struct EngineWorker(Engine);

impl Worker for EngineWorker {
    type Message = ();
    type Input = Request;
    /// A reply, and whether it is the last to its request.
    type Output = (Reply, bool);

    fn create(_: &WorkerScope<Self>) -> Self {
        Self(Engine::default())
    }

    fn update(&mut self, _: &WorkerScope<Self>, (): ()) {}

    fn received(&mut self, scope: &WorkerScope<Self>, request: Request, id: HandlerId) {
        let last = self
            .0
            .answer(request, &mut |reply| scope.respond(id, (reply, false)));
        scope.respond(id, (last, true));
    }
}
