/** One JIS X 0208 code each, as the JIS tables map it and then as Microsoft's do. */
export const JIS_TWINS = ['〜～', '−－', '‖∥', '—―', '¢￠', '£￡', '¬￢'] as const;
