type: string
enum: [oat_milk, extra_shot, vanilla, cinnamon]
