fpga/glue_serial.sv
fpga/scanner_loader.sv
fpga/scanner_timing.sv
fpga/scanner_capture.sv
fpga/scanner_glue.sv
