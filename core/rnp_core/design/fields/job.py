"""The inputs that say what a drive must do: its machine, or its load and duty."""

from rnp_core.design import traits
from rnp_core.design.field import Field
from rnp_core.design.machines import MACHINES
from rnp_core.language import later

_NO_MACHINE = (None,)
_HOIST, _AXIS, _TURNTABLE = ("hoist",), ("axis",), ("turntable",)

# fmt: off
APPLICATION = (
    Field("kind", "application", later("Machine"),
          later("Describe the machine, and the load, the duty and the required life follow. With "
                "none, you enter those yourself."),
          kind="text", choices=tuple(MACHINES), acts_on=traits.pinion),
    Field("mass_kg", "application", later("Mass"),
          later("All the mass that is lifted or moved, by all the drives together."),
          "", "kg", 0.01, 1e7, step=10, required=True, machines=_HOIST + _AXIS),
    Field("inertia_kg_m2", "application", later("Inertia"),
          later("The moment of inertia of the table and all on it. For a solid disc it is half "
                "its mass times its radius squared."),
          "", "kg·m²", 1e-4, 1e8, required=True, machines=_TURNTABLE),
    Field("drives", "application", later("Racks or pinions"),
          later("How many meshes share the load. They are taken to share it equally."),
          "", "", 1, 100, kind="whole", default=1, machines=tuple(MACHINES)),
    Field("lift_mm", "application", later("Lift"),
          later("How far the load rises in one lift. The racks must be this long."),
          "", "mm", 1, 1e6, step=100, required=True, machines=_HOIST),
    Field("lifts_per_day", "application", later("Lifts a day"),
          later("The mean over a year. One lift is up and down."),
          "", "", 0.001, 1e5, required=True, machines=_HOIST),
    Field("years", "application", later("Years of service"),
          later("How long the hoist must last, at 365 days a year."),
          "", "", 0.01, 1000, required=True, machines=_HOIST),
    Field("extra_force_n", "application", later("Friction and water"),
          later("The force of seals, guides and water on the whole gate, beside its weight. It is "
                "added on the way up and on the way down."),
          "", "N", 0, 1e8, step=1000, usual=0, machines=_HOIST),
    Field("application.stroke_mm", "application", later("Stroke"),
          later("The length of one move. The axis is taken to run out and back with no rest."),
          "", "mm", 1, 1e6, step=100, required=True, machines=_AXIS),
    Field("top_speed_m_s", "application", later("Speed"),
          later("The top speed. On a stroke too short to reach it, the speed reached counts."),
          "", "m/s", 1e-4, 100, step=0.1, required=True, machines=_AXIS),
    Field("acceleration_m_s2", "application", later("Acceleration"),
          later("For speeding up and for slowing down."),
          "", "m/s²", 0.01, 1000, required=True, machines=_AXIS),
    Field("incline_deg", "application", later("Incline"),
          later("0° is level, and 90° is upright."),
          "", "°", 0, 90, step=5, usual=0, machines=_AXIS),
    Field("process_force_n", "application", later("Process force"),
          later("The force that resists the motion in both directions: cutting, and the friction "
                "of the guides."),
          "", "N", 0, 1e8, step=100, usual=0, machines=_AXIS),
    Field("index_angle_deg", "application", later("Index angle"),
          later("How far the table turns in one move."),
          "", "°", 0.1, 3600, step=15, required=True, machines=_TURNTABLE),
    Field("index_time_s", "application", later("Index time"),
          later("The time of one move. The table speeds up evenly for half of it, and then slows "
                "down."),
          "", "s", 0.01, 1e4, step=0.1, required=True, machines=_TURNTABLE),
    Field("dwell_time_s", "application", later("Dwell time"),
          later("The rest between two moves. It counts in the hours of service."),
          "", "s", 0, 1e6, step=0.5, usual=0, machines=_TURNTABLE),
    Field("resisting_torque_nm", "application", later("Resisting torque"),
          later("The torque of friction and of the process, on the table."),
          "", "N·m", 0, 1e8, step=10, usual=0, machines=_TURNTABLE),
    Field("service_hours", "application", later("Hours of service"),
          later("How long the machine must last."),
          "", "h", 0.1, 1e7, step=1000, required=True, machines=_AXIS + _TURNTABLE),
)

LOAD = (
    Field("torque_nm", "load", later("Torque"),
          later("The torque on the pinion: the member with the smaller pitch circle, or gear 1."),
          "T", "N·m", 1e-6, 1e9, step=10, required=True, machines=_NO_MACHINE),
    Field("force_n", "load", later("Tangential force"),
          later("The force along the rack, or along the common tangent at the pitch point. For a "
                "hoist it is the weight lifted."),
          "F_t", "N", 1e-3, 1e9, step=100, needs=traits.pinion, machines=_NO_MACHINE),
    Field("speed_rpm", "load", later("Speed"),
          later("The pinion's speed, relative to the line of centres. It turns cycles into "
                "hours; leave it empty if you need none."),
          "n", "rpm", 1e-6, 1e6, machines=_NO_MACHINE),
    Field("travel_speed_m_min", "load", later("Travel speed"),
          later("The speed of the rack past the pinion. Enter it, and the pinion's speed follows."),
          "v", "m/min", 1e-6, 1e6, step=0.1, needs=traits.rack, machines=(None, "hoist")),
    Field("stroke_mm", "load", later("Stroke"),
          later("The length of one pass along the rack. Each pass loads a tooth or a pin of the "
                "rack once, so its life needs this."),
          "", "mm", 0.1, 1e7, step=100, acts_on=traits.rack, machines=_NO_MACHINE),
    Field("load_factor", "load", later("Load factor"),
          later("Multiplies the force in the contact stress, for shock, misalignment and "
                "dynamics. 1 is the bare load; the sluice-gate paper uses 1.3."),
          "n_d", "", 0.1, 100, step=0.05, default=1.0),
    Field("duty", "duty", later("Duty cycle"),
          later("The loads and speeds that the drive meets, as ratios to those above. With no "
                "rows, it always runs at the full load, on one flank."),
          kind="rows", machines=_NO_MACHINE),
)
# fmt: on
