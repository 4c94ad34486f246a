ccdbench_net_delay.sv
ccdbench_rig.sv
ccdbench_table.sv
