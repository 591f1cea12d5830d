export const causesIn = () => []
