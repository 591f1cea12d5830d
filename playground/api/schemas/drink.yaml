description: What is on the menu today.
type: string
enum:
  - espresso
  - cappuccino
  - flat_white
  - cold_brew
  # - matcha_latte
