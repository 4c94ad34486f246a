../common/transport_delay.sv
kai2020_rig.sv
ideal_sampler.sv
kai2020_ideal.sv
