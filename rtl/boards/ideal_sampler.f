../common/transport_delay.sv
ideal_sampler.sv
