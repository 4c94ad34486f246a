kai2020/kai2020_facts.sv
kai2020/kai2020_scene.sv
kai2020/kai2020_flaws.sv
kai2020/kai2020_photodiodes.sv
kai2020/kai2020_vccd.sv
kai2020/kai2020_hccd.sv
kai2020/kai2020_charge.sv
kai2020/kai2020.sv
