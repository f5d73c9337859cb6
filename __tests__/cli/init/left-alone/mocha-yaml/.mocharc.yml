import:
  - tsx
