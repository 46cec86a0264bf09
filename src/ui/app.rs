//! The root component.
//!
//! After a slow render yew holds its messages back until the browser is idle, and keys get in
//! first. So events do not travel as messages: each reaches the driver at once, and yew is only
//! told to draw.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::{Rc, Weak};

use gloo::utils::document;
use web_sys::Element;
use yew::{Callback, Component, Context, Html, NodeRef};

use super::driver::Driver;
use super::state::Event;
use super::{components, host};
use crate::views::examples::Example;

struct Dispatcher {
    driver: RefCell<Driver>,
    /// Events that were raised while another one was being handled.
    waiting: RefCell<VecDeque<Event>>,
    main: NodeRef,
    redraw: Callback<()>,
}

impl Dispatcher {
    fn dispatch(&self, event: Event) {
        self.waiting.borrow_mut().push_back(event);
        let Ok(mut driver) = self.driver.try_borrow_mut() else {
            return;
        };
        for event in std::iter::from_fn(|| self.waiting.borrow_mut().pop_front()) {
            // Gestures show only in the frame that answers them, and keys in the events that they
            // raise.
            if !matches!(event, Event::Point(_) | Event::Act(_) | Event::Key(_)) {
                self.redraw.emit(());
            }
            driver.handle(event);
        }
        if driver.is_busy() {
            self.show_busy(true);
        }
    }

    /// The page is busy from the moment of an event until its outcome is painted.
    fn show_busy(&self, is_busy: bool) {
        if let Some(main) = self.main.cast::<Element>() {
            host::keep_attribute(&main, "aria-busy", &is_busy.to_string());
        }
    }
}

pub(super) struct App {
    dispatcher: Rc<Dispatcher>,
    send: Callback<Event>,
}

impl Component for App {
    type Message = ();
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let mut send = Callback::noop();
        let dispatcher = Rc::new_cyclic(|dispatcher: &Weak<Dispatcher>| {
            let dispatcher = dispatcher.clone();
            send = Callback::from(move |event| {
                if let Some(dispatcher) = dispatcher.upgrade() {
                    dispatcher.dispatch(event);
                }
            });
            Dispatcher {
                driver: RefCell::new(Driver::new(send.clone())),
                waiting: RefCell::default(),
                main: NodeRef::default(),
                redraw: context.link().callback(|()| ()),
            }
        });
        send.emit(Event::DeviceChanged);
        Self { dispatcher, send }
    }

    fn view(&self, _: &Context<Self>) -> Html {
        components::page(
            self.dispatcher.driver.borrow().state(),
            &self.dispatcher.main,
            &self.send,
        )
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        let driver = self.dispatcher.driver.borrow();
        let state = driver.state();
        let name = Example::matching(&state.scene)
            .map_or(state.scene.spec().title, |example| example.title);
        let title = format!("{name} · Hadamard Strips");
        if document().title() != title {
            document().set_title(&title);
        }
        driver.mark_root();
        self.dispatcher.show_busy(driver.is_busy());
    }
}
