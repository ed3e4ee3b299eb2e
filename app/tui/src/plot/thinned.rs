//! Series cut down to a panel's dots, kept from one frame to the next: most frames move only a cursor.

use std::sync::Arc;

use bancada_figure::{Ruler, Samples, Series, Spot, Style, thin_line, thin_points};

/// What a panel can show of a series.
#[derive(Debug)]
pub struct Thinned {
    pub points: Vec<Spot>,
    pub stretches: Vec<Vec<Spot>>,
    samples: Samples,
    frame: Frame,
}

/// All but the samples that decides the result.
#[derive(Debug, PartialEq)]
struct Frame {
    style: Style,
    x: Ruler,
    y: Ruler,
    dots: (usize, usize),
}

/// Holds what this frame and the one before it drew, and nothing older.
#[derive(Clone, Debug, Default)]
pub struct Thinner {
    present: Vec<Arc<Thinned>>,
    past: Vec<Arc<Thinned>>,
}

impl Thinner {
    pub fn next_frame(&mut self) {
        self.past = std::mem::take(&mut self.present);
    }

    /// `dots` is the panel's size, across and up.
    pub fn thin(&mut self, series: &Series, x: &Ruler, y: &Ruler, dots: (usize, usize)) -> Arc<Thinned> {
        let frame = Frame { style: series.style, x: x.clone(), y: y.clone(), dots };
        let known =
            self.past.iter().find(|past| past.samples.is_clone_of(&series.samples) && past.frame == frame);
        let thinned = known.cloned().unwrap_or_else(|| Arc::new(Thinned::new(&series.samples, frame)));
        self.present.push(thinned.clone());
        thinned
    }
}

impl Thinned {
    fn new(samples: &Samples, frame: Frame) -> Self {
        let Frame { style, x, y, dots: (across, up) } = &frame;
        let points =
            if *style == Style::Line { Vec::new() } else { thin_points(samples, x, y, *across, *up) };
        let stretches = if *style == Style::Points { Vec::new() } else { thin_line(samples, x, y, *across) };
        Self { points, stretches, samples: samples.clone(), frame }
    }
}

#[cfg(test)]
mod tests {
    use bancada_figure::{Axis, Gauge, Role, Span, View};

    use super::*;

    #[test]
    fn a_series_is_thinned_again_only_when_something_has_changed() {
        let ruler = |high| Ruler::new(Gauge::new(&Axis::default(), &View::default()), Span::of([0.0, high]));
        let series = |top| Series::points("", Role::Measured, vec![0.0, 1.0], vec![0.0, top]);
        let (first, near, far) = (series(1.0), ruler(1.0), ruler(2.0));
        let is_reused = |next: &Series, x, y, dots| {
            let mut thinner = Thinner::default();
            let before = thinner.thin(&first, &near, &near, (80, 40));
            thinner.next_frame();
            Arc::ptr_eq(&before, &thinner.thin(next, x, y, dots))
        };
        assert!(is_reused(&first.clone(), &near, &near, (80, 40)));
        assert!(!is_reused(&series(0.5), &near, &near, (80, 40)));
        assert!(!is_reused(&first.clone().with_style(Style::Line), &near, &near, (80, 40)));
        assert!(!is_reused(&first, &far, &near, (80, 40)));
        assert!(!is_reused(&first, &near, &far, (80, 40)));
        assert!(!is_reused(&first, &near, &near, (80, 44)));
    }
}
