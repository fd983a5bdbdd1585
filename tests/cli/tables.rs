//! Register tables that become models.
