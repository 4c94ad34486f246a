ccdbench_net_delays.sv
ccdbench_rig.sv
ccdbench_table.sv
