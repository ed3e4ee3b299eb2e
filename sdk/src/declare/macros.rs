//! The declaration macros. They only repeat each field in the places that need it.

/// Declares a struct of parameters. A field's name is its key and its doc comment is its help.
///
/// | field type | declared with |
/// |---|---|
/// | `f64` | [`number`](crate::declare::number) |
/// | `usize` | [`integer`](crate::declare::integer) |
/// | `bool` | [`flag`](crate::declare::flag) |
/// | an enum made by [`choice!`](crate::choice) | [`choice`](crate::declare::choice) |
/// | a `Vec` of a struct made by [`row!`](crate::row) | [`table`](crate::declare::table) |
/// | another such struct | [`shared`](crate::declare::shared) |
/// | an array | [`family`](crate::declare::family) |
///
/// ```
/// use bancada_sdk::prelude::*;
///
/// parameters! {
///     pub struct Wire {
///         "Geometry" {
///             /// Distance between the clamps.
///             length: f64 = number(240.0, "mm", 1.0..=1e4).published(),
///         }
///     }
/// }
///
/// parameters! {
///     pub struct Bundle {
///         "Bundle" {
///             wire: Wire = shared().with_default("length", 100.0),
///             /// Current through each strand.
///             currents: [f64; 2] = family([1, 2].map(|n| number(1.5, "A", 0.0..=10.0).key(format!("current_{n}")))),
///         }
///     }
/// }
///
/// let bundle = Bundle::with_preset(&Preset::new("uneven", "").set("current_2", "250 mA"));
/// assert_eq!((bundle.wire.length, bundle.currents), (100.0, [1.5, 0.25]));
/// ```
#[macro_export]
macro_rules! parameters {
    ($(#[$meta:meta])* $vis:vis struct $name:ident {
        $($group:literal { $($(#[doc = $doc:literal])* $field:ident: $type:ty = $declared:expr),* $(,)? })*
    }) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq)]
        $vis struct $name { $($($(#[doc = $doc])* pub $field: $type,)*)* }

        impl $crate::declare::Input for $name {
            fn read(values: &mut $crate::declare::Values<'_>) -> Self {
                Self { $($($field: $crate::declare::Input::read(values),)*)* }
            }
        }

        impl $crate::declare::Parameters for $name {
            fn specs() -> Vec<$crate::manifest::ParameterSpec> {
                let mut specs = Vec::new();
                $($(
                    let site = $crate::declare::Site { key: stringify!($field), doc: concat!($($doc),*), group: $group };
                    $crate::declare::Declared::<$type>::place($declared, &site, &mut specs);
                )*)*
                specs
            }
        }

        impl Default for $name {
            fn default() -> Self {
                $crate::declare::Parameters::with_preset(&$crate::manifest::Preset::new("", ""))
            }
        }
    };
}

/// Declares a struct of results. A field's name is its key and its doc comment is its help.
///
/// | field type | declared with |
/// |---|---|
/// | `f64`, `usize`, `bool`, or `Option<f64>` for what may not occur | [`quantity`](crate::declare::quantity) |
/// | a `Vec` of a struct made by [`row!`](crate::row) | [`rows`](crate::declare::rows) |
/// | another such struct | [`included`](crate::declare::included) |
/// | an array | [`quantities`](crate::declare::quantities) |
#[macro_export]
macro_rules! outputs {
    ($(#[$meta:meta])* $vis:vis struct $name:ident {
        $($(#[doc = $doc:literal])* $field:ident: $type:ty = $reported:expr),* $(,)?
    }) => {
        $(#[$meta])*
        #[derive(Clone, Debug, Default, PartialEq)]
        $vis struct $name { $($(#[doc = $doc])* pub $field: $type,)* }

        impl $crate::declare::Output for $name {
            fn write(&self, into: &mut $crate::declare::Written) {
                $($crate::declare::Output::write(&self.$field, into);)*
            }
        }

        impl $crate::declare::Outputs for $name {
            fn specs() -> (Vec<$crate::manifest::Quantity>, Vec<$crate::manifest::TableSpec>) {
                let mut specs = Default::default();
                $(
                    let site = $crate::declare::Site { key: stringify!($field), doc: concat!($($doc),*), group: "" };
                    $crate::declare::Reported::<$type>::place($reported, &site, &mut specs);
                )*
                specs
            }
        }
    };
}

/// Declares one row of a table, for results and for table parameters alike. It is written like
/// [`outputs!`](crate::outputs) and holds no table itself. The first column is the abscissa.
#[macro_export]
macro_rules! row {
    ($(#[$meta:meta])* $vis:vis struct $name:ident {
        $($(#[doc = $doc:literal])* $field:ident: $type:ty = $reported:expr),* $(,)?
    }) => {
        $crate::outputs! {
            $(#[$meta])*
            #[derive(Copy)]
            $vis struct $name { $($(#[doc = $doc])* $field: $type = $reported),* }
        }

        impl $crate::declare::Input for $name {
            fn read(values: &mut $crate::declare::Values<'_>) -> Self {
                Self { $($field: $crate::declare::Input::read(values),)* }
            }
        }

        impl $crate::declare::Row for $name {}
    };
}

/// Declares an enum whose variants users choose by a word.
///
/// ```
/// use bancada_sdk::prelude::*;
///
/// choice! {
///     pub enum Fluid { Air = "air", Water = "water" }
/// }
///
/// assert_eq!(Value::from(Fluid::Water), Value::from("water"));
/// ```
#[macro_export]
macro_rules! choice {
    ($(#[$meta:meta])* $vis:vis enum $name:ident {
        $($(#[$variant_meta:meta])* $variant:ident = $word:literal),+ $(,)?
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $vis enum $name { $($(#[$variant_meta])* $variant,)+ }

        impl $crate::declare::Choice for $name {
            const WORDS: &'static [&'static str] = &[$($word),+];

            fn word(self) -> &'static str {
                Self::WORDS[self as usize]
            }
        }

        impl $crate::declare::Input for $name {
            fn read(values: &mut $crate::declare::Values<'_>) -> Self {
                [$(Self::$variant),+][<usize as $crate::declare::Input>::read(values)]
            }
        }

        impl From<$name> for $crate::manifest::Value {
            fn from(choice: $name) -> Self {
                $crate::declare::Choice::word(choice).into()
            }
        }
    };
}
