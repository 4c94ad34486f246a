kai2020_rig.sv
kai2020_ad9920a.sv
