"""The economy's parameters. Defaults are the illustrative calibration of the paper's Table 1."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Parameters:
    """One economy. All rates are Poisson rates per period, and the wage is 1."""

    stages: int = 3  # H + 1
    rungs: int = 3  # N_z
    meeting_rate: float = 0.15  # λ, on each side of a firm
    separation_rate: float = 0.01  # δ, per link
    ladder_width: float = 0.5  # top rung less bottom rung, in log productivity
    rise_rate: float = 0.01  # p_u
    fall_rate: float = 0.01  # p_d
    discount_rate: float = 0.05  # ρ
    demand_elasticity: float = 3.0  # σ
    markup: float = 0.025  # μ, of a supplier
    link_quality: float = 0.025  # q, in logs
    input_share: float = 0.5  # ω
    work_disutility: float = 2.0  # Ψ
    work_curvature: float = 4.0  # θ


PAPER = Parameters()
