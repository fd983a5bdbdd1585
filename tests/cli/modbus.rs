//! Modbus drives that a data file describes.
